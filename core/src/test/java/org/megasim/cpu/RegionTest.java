package org.megasim.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megasim.Outcome;
import org.megasim.Part;
import org.megasim.Rig;
import org.megasim.Simulation;
import org.megasim.Toolchain;

/** The ways between regions, and into and out of them at events, against the interpreter. */
class RegionTest {
  private static final String TICK =
      """
      rjmp begin $ TIMER1_COMPA_vect: push r16 $ in r16, io(SREG) $ eor r2, r16 $ add r3, r2 $ out io(SREG), r16 $ pop r16 $ reti
      begin: put OCR1AH, 1 $ put OCR1AL, 7 $ put TIMSK1, 2 $ put TCCR1B, 9 $ sei
      """;

  @Test
  void aLoopThatIsOftenInterruptedComesToRunWithoutTheInterpreter() {
    Simulation translated =
        compare(
            TICK + "1: .rept 8 $ add r20, r3 $ adc r21, r20 $ ror r22 $ .endr $ brcs 1b $ rjmp 1b");
    Rig.lapsOf(translated).neverSearch();
    long before = Rig.chipOf(translated).translatedCycles();
    translated.runCycles(264_000);
    // Entering the handler takes 4 of each 264 cycles, and no engine runs those.
    assertThat(Rig.chipOf(translated).translatedCycles() - before).isGreaterThan(258_000);
  }

  @Test
  void callsThatNeverReturnDoNotOverflowTheHostsStack() throws Exception {
    // `inner` gets a region first, so that `outer` leaves its own for each call. Then it calls
    // itself.
    String source =
        """
        clr r17 $ ldi r24, 200 $ 1: call inner $ dec r24 $ brne 1b
        ldi r30, pm_lo8(inner) $ ldi r31, pm_hi8(inner)
        ldi r24, 200 $ 2: call outer $ dec r24 $ brne 2b
        ldi r30, pm_lo8(outer) $ ldi r31, pm_hi8(outer) $ ldi r17, 0x01
        outer: in r16, io(SPH) $ or r16, r17 $ out io(SPH), r16 $ icall $ ret
        inner: ret
        """;
    Simulation translated =
        Rig.builder(64).firmware(Toolchain.assemble(Part.ATMEGA2560, source)).build();
    Rig.lapsOf(translated).neverSearch();
    FutureTask<Outcome> run = new FutureTask<>(() -> translated.runCycles(200_000));
    new Thread(null, run, "small stack", 200_000).start();
    assertThat(run.get().reason()).isEqualTo(Outcome.Reason.LIMIT_REACHED);
    assertThat(Rig.chipOf(translated).translatedCycles()).isGreaterThan(190_000);
  }

  @Test
  void deepRecursionAndAChangedReturnAddressGoWhereTheStackSays() {
    Simulation translated =
        compare(
            TICK
                + """
                1: ldi r24, 200 $ call down $ inc r5 $ call skipping $ inc r6 $ rjmp 1b
                down: dec r24 $ brne 2f $ ret $ 2: .rept 200 $ inc r7 $ .endr $ call across $ ret
                across: .rept 200 $ dec r7 $ .endr $ call down $ ret
                skipping: pop r20 $ pop r25 $ pop r24 $ adiw r24, 1 $ push r24 $ push r25 $ push r20 $ ret
                """);
    assertThat(translated.data().read(5)).as("returns from the recursion").isPositive();
    assertThat(translated.data().read(6)).as("the instruction that is skipped").isZero();
  }

  @Test
  void aPointerThatLeavesTheSramLateInATraceRepeatsNoStore() {
    Simulation translated =
        compare(
            """
            ldi r29, 3 $ clr r28 $ ldi r31, 2 $ ldi r30, 100
            1: ld r16, Y $ inc r16 $ st Y, r16 $ ld r17, -Z $ cpi r30, 0xF0 $ brne 1b
            2: rjmp 2b
            """);
    assertThat(translated.data().read(0x300)).isEqualTo(100 + 16);
  }

  @Test
  void onePointerReachesRegistersAndTheSramInTurn() {
    Simulation translated =
        compare(
            """
            ldi r31, 3 $ ldi r30, 0x3E $ ldi r17, 3 $ ldi r24, 200
            1: eor r31, r17 $ ld r16, Z $ inc r16 $ st Z, r16 $ dec r24 $ brne 1b
            2: rjmp 2b
            """);
    assertThat(translated.data().read(0x33E)).isEqualTo(100);
    assertThat(translated.data().read(0x3E)).as("GPIOR0").isEqualTo(100);
  }

  private static Simulation compare(String source) {
    Random random = new Random(1);
    Simulation translated =
        Rig.compareEngines(
            source + "\n",
            IntStream.range(0, 100).map(stop -> 1 + random.nextInt(stop % 2 == 0 ? 50 : 40_000)));
    assertThat(Rig.chipOf(translated).translatedCycles()).isPositive();
    return translated;
  }
}
