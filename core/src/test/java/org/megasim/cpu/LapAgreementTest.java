package org.megasim.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.megasim.CycleProfile;
import org.megasim.Level;
import org.megasim.Part;
import org.megasim.Rig;
import org.megasim.Seeds;
import org.megasim.Simulation;
import org.megasim.internal.block.cpu.Cpu;

/**
 * Random loops, skipped and interpreted. Set the system properties {@code seeds} and {@code
 * firstSeed} for a longer search.
 */
class LapAgreementTest {
  private static final int STOPS = 40;

  private static long cyclesRun;
  private static long cyclesSkipped;

  static LongStream seeds() {
    return Seeds.range(10);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void skippingLeavesTheSameStateAtEveryStop(long seed) {
    RandomLoops program = new RandomLoops(seed);
    run(program, build(program, seed, 0), build(program, seed, seed % 2 == 0 ? 3 : 300), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void skippedLapsAreTalliedAndProfiled(long seed) {
    RandomLoops program = new RandomLoops(~seed);
    Simulation reference = build(program, seed, 0);
    Simulation skipping = build(program, seed, seed % 2 == 0 ? 3 : 300);
    long[] expectedTallies = tallyEverything(reference);
    long[] tallies = tallyEverything(skipping);
    CycleProfile expected = reference.startProfile();
    CycleProfile profile = skipping.startProfile();
    run(program, reference, skipping, seed);
    assertThat(tallies).isEqualTo(expectedTallies);
    assertThat(profile.toString()).isEqualTo(expected.toString());
    assertThat(profile.totalCycles()).isEqualTo(expected.totalCycles());
  }

  @AfterAll
  static void muchWasSkippedAndMuchWasNot() {
    assertThat(cyclesSkipped).isBetween(cyclesRun / 10, cyclesRun * 9 / 10);
  }

  private static Simulation build(RandomLoops program, long seed, int translateAfter) {
    Part part = seed % 3 == 0 ? Part.ATMEGA1280 : Part.ATMEGA2560;
    Simulation simulation = Rig.builder(translateAfter).part(part).endOnHalt(false).build();
    simulation.flash().write(0, program.code());
    Rig.chipOf(simulation).reset.restartAtOnce();
    return simulation;
  }

  private static long[] tallyEverything(Simulation simulation) {
    Cpu cpu = Rig.chipOf(simulation).cpu;
    BitSet words = new BitSet();
    words.set(0, 0x4000);
    cpu.probes.tally(words, new long[2 * words.length()]);
    return cpu.probes.tallies;
  }

  /** Between stops it goes to another loop, or changes a variable, a register or a pin. */
  private static void run(
      RandomLoops program, Simulation reference, Simulation skipping, long seed) {
    Random random = new Random(seed);
    if (seed % 4 != 0) {
      Rig.lapsOf(skipping).beEager();
    }

    for (int stop = 0; stop < STOPS; stop++) {
      int cycles = 1 + random.nextInt(random.nextInt(4) == 0 ? 300 : 30_000);
      int loop = program.loops.get(random.nextInt(program.loops.size()));
      int sp = 0x2000 - random.nextInt(3);
      boolean jumps = stop > 1 && random.nextInt(3) == 0;
      int address =
          random.nextInt(4) == 0
              ? 2 + random.nextInt(8)
              : RandomLoops.VARIABLES + random.nextInt(RandomLoops.VARIABLE_BYTES);
      byte value = (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(4) - 2);
      String pin = "P" + "BE".charAt(random.nextInt(2)) + random.nextInt(8);
      Level level = Level.values()[random.nextInt(3)];
      Duration delay = Rig.cycle(random.nextInt(cycles));
      for (Simulation simulation : List.of(reference, skipping)) {
        Cpu cpu = Rig.chipOf(simulation).cpu;
        if (jumps) {
          cpu.pc = loop;
          cpu.sp = sp;
          cpu.sreg |= 0x80;
        }
        cpu.bus.poke(address, value & 0xFF);
        simulation.pin(pin).at(simulation.time().plus(delay)).setLevel(level);
        simulation.runCycles(cycles);
      }
      assertThat(Rig.differences(reference, skipping))
          .as("at cycle %d", reference.cycles())
          .isEmpty();
    }
    cyclesRun += skipping.cycles();
    cyclesSkipped += Rig.lapsOf(skipping).skippedCycles();
  }
}
