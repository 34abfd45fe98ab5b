package org.megasim.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.megasim.CycleProfile;
import org.megasim.Level;
import org.megasim.Part;
import org.megasim.Rig;
import org.megasim.Seeds;
import org.megasim.Simulation;
import org.megasim.SimulationBuilder;
import org.megasim.internal.block.cpu.Activity;
import org.megasim.internal.block.port.PortPin;
import org.megasim.internal.chip.Chip;
import org.megasim.internal.ground.signal.Pad;

/**
 * Random programs that write to random registers, stopped at random cycles. Set the system
 * properties {@code seeds} and {@code firstSeed} for a longer search.
 */
class EngineAgreementTest {
  private static final int STOPS = 150;

  private static int seedsRun;
  private static int seedsTranslated;

  private static final List<Part> MEGAS =
      List.of(Part.ATMEGA640, Part.ATMEGA1280, Part.ATMEGA1281, Part.ATMEGA2560, Part.ATMEGA2561);

  static Stream<Arguments> seeds() {
    // The last ones send as a synchronous slave, and change a USART's mode while it sends.
    Stream<Arguments> megas =
        LongStream.concat(Seeds.range(30), LongStream.of(1192, 200_851, 300_367))
            .mapToObj(seed -> Arguments.of(MEGAS.get((int) (seed % MEGAS.size())), seed));
    Stream<Arguments> others =
        Seeds.range(10)
            .boxed()
            .flatMap(
                seed ->
                    Stream.of(
                        Arguments.of(Part.ATMEGA328P, seed), Arguments.of(Part.ATMEGA1284P, seed)));
    return Stream.concat(megas, others);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothEnginesAndARestoredRunHaveTheSameStateAtEveryStop(Part part, long seed) {
    Random random = new Random(seed);
    Simulation reference = build(part, seed, 0, true);
    Simulation translated = build(part, seed, List.of(1, 5, 70).get((int) (seed % 3)), true);
    if (seed % 4 == 1) {
      Rig.lapsOf(translated).beEager();
    }
    Simulation restored = build(part, seed + 5, 3, true);
    List<Simulation> all = new ArrayList<>(List.of(reference, translated));
    for (int stop = 0; stop < STOPS; stop++) {
      if (stop == STOPS / 2) {
        restored.runCycles(5000);
        restored.restore(translated.snapshot());
        all.add(restored);
      }
      advance(all, random);
      for (Simulation other : all.subList(1, all.size())) {
        assertThat(Rig.differences(reference, other))
            .as("at cycle %d", reference.cycles())
            .isEmpty();
      }
    }
    seedsRun++;
    // A few programs fault at once wherever they are entered.
    seedsTranslated += Rig.chipOf(translated).translatedCycles() > 1000 ? 1 : 0;
  }

  @AfterAll
  static void nearlyEveryProgramReachedTranslatedCode() {
    assertThat(seedsTranslated).isGreaterThanOrEqualTo(seedsRun * 95 / 100);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void observingEveryPinChangesNothing(Part part, long seed) {
    Random random = new Random(seed);
    Simulation plain = build(part, seed, 5, false);
    Simulation observed = build(part, seed, 5, false);
    AtomicInteger changes = new AtomicInteger();
    for (Pad pad : Rig.chipOf(observed).ports.bondedPins()) {
      observed.pin(pad.name()).onChange(level -> changes.incrementAndGet());
    }
    for (int stop = 0; stop < STOPS; stop++) {
      advance(List.of(plain, observed), random);
      if (plain.data().read(0x74) >= 0x80) {
        // A stray pointer has enabled the external bus, which an observer does affect.
        break;
      }
      assertThat(observed.cycles()).isEqualTo(plain.cycles());
      assertThat(observed.data().read(0, Rig.chipOf(plain).bus.sramEnd))
          .as("at cycle %d", plain.cycles())
          .isEqualTo(plain.data().read(0, Rig.chipOf(plain).bus.sramEnd));
    }
    assertThat(changes).hasPositiveValue();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theAnalysesChangeNothing(Part part, long seed) {
    Random random = new Random(seed);
    Simulation plain = build(part, seed, 0, true);
    Simulation probed = build(part, seed, 3, true);
    probed.startChecks(finding -> {});
    probed.startPowerEstimate();
    CycleProfile profile = probed.startProfile();
    for (int stop = 0; stop < STOPS; stop++) {
      advance(List.of(plain, probed), random);
      assertThat(probed.cycles()).isEqualTo(plain.cycles());
      assertThat(probed.data().read(0, Rig.chipOf(plain).bus.sramEnd))
          .as("at cycle %d", plain.cycles())
          .isEqualTo(plain.data().read(0, Rig.chipOf(plain).bus.sramEnd));
    }
    assertThat(profile.selfCycles().values().stream().mapToLong(Long::longValue).sum())
        .isEqualTo(plain.cycles());
  }

  private static Simulation build(
      Part part, long seed, int translateAfter, boolean mayUseExternalBus) {
    SimulationBuilder builder = Rig.builder(translateAfter).part(part).endOnHalt(false);
    Simulation simulation = (MEGAS.contains(part) ? builder.externalRam(0x8000) : builder).build();
    new RandomProgram(seed, part, mayUseExternalBus).load(simulation);
    return simulation;
  }

  /** Runs on for a while, after shaking the program out of whatever rut it is in. */
  private static void advance(List<Simulation> simulations, Random random) {
    int cycles = 1 + random.nextInt(random.nextBoolean() ? 40 : 4000);
    int pc = RandomProgram.BODY + random.nextInt(RandomProgram.BODY_WORDS);
    boolean jumps = random.nextInt(3) == 0;
    boolean restarts = random.nextInt(20) == 0;
    Chip any = Rig.chipOf(simulations.get(0));
    String ports = any.part.family().hasExternalMemory() ? "BDEF" : "BDCB";
    List<PortPin> port = any.ports.port(ports.charAt(random.nextInt(4))).pins();
    PortPin picked = port.get(random.nextInt(8) % port.size());
    // A low RESET would leave little to compare.
    String pin = picked == any.resetPad ? "PC0" : picked.name();
    Level level = Level.values()[random.nextInt(3)];
    Duration delay = Rig.cycle(random.nextInt(cycles));
    for (Simulation simulation : simulations) {
      Chip chip = Rig.chipOf(simulation);
      if (restarts || chip.cpu.activity() != Activity.RUNNING) {
        chip.reset.restartAtOnce();
        chip.cpu.pc = 0;
      } else if (jumps) {
        chip.cpu.pc = pc;
        chip.cpu.sp = chip.bus.sram.length;
      }
      simulation.pin(pin).at(simulation.time().plus(delay)).setLevel(level);
      simulation.serial(0).write("U");
      simulation.runCycles(cycles);
    }
  }
}
