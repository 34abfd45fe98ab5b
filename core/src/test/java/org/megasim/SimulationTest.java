package org.megasim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final String ECHO =
      "put UBRR0L, 8 $ put UCSR0B, 0x18 $ 1: await UCSR0A, RXC0 $ lds r17, UDR0 $ await UCSR0A, UDRE0 $ sts UDR0, r17 $ rjmp 1b";

  @Test
  void eachWaitForTextNeedsItsOwnOccurrence() {
    Simulation mega = Rig.of(ECHO).build(1);
    Serial serial = mega.serial(0);
    serial.write("ok ok?");
    assertThat(mega.runUntil(serial.received("ok"), SECOND).reason())
        .isEqualTo(Outcome.Reason.CONDITION_MET);
    assertThat(serial.text()).isEqualTo("ok");
    mega.runFor(SECOND);
    long cycles = mega.cycles();
    assertThat(mega.runUntil(serial.received("ok"), SECOND).reason())
        .isEqualTo(Outcome.Reason.CONDITION_MET);
    assertThat(mega.cycles()).isEqualTo(cycles);
    assertThat(mega.runUntil(serial.received("ok"), SECOND).reason())
        .isEqualTo(Outcome.Reason.LIMIT_REACHED);
  }

  @Test
  void aWaitForAPinSeesAPulseOfOneCycle() {
    Simulation mega =
        Rig.of(
                "put DDRB, 0x80 $ wait 1000 $ ldi r16, 0x80 $ out io(PORTB), r16 $ out io(PORTB), r1 $ forever")
            .build(1);
    Outcome outcome =
        mega.runUntil(mega.serial(0).received("never").or(mega.pin("D13").is(Level.HIGH)), SECOND);
    assertThat(outcome.reason()).isEqualTo(Outcome.Reason.CONDITION_MET);
    assertThat(mega.cycles()).isEqualTo(1008);
  }

  @Test
  void aSnapshotHoldsFramesInFlightPendingInputsAndMemories() {
    Simulation mega = Rig.of(ECHO).drive("PA0", 0, 9000).build(1);
    mega.serial(0).write("abcdefgh");
    mega.runCycles(5000);
    Snapshot snapshot = mega.snapshot();
    mega.runCycles(20_000);
    Simulation copy = Simulation.builder().build();
    copy.restore(snapshot);
    assertThat(copy.serial(0).text()).isEqualTo("a");
    assertThat(copy.pin("PA0").level()).isEqualTo(Level.LOW);
    copy.runCycles(20_000);
    assertThat(copy.serial(0).text()).isEqualTo("abcdefgh");
    assertThat(Rig.differences(mega, copy)).isEmpty();
  }

  @Test
  void aSnapshotOfAnotherPartIsRefused() {
    Snapshot snapshot = Simulation.builder().part(Part.ATMEGA1280).build().snapshot();
    assertThatThrownBy(() -> Simulation.builder().build().restore(snapshot))
        .hasMessageContaining("other parts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ldi r24, 7 $ done                          | EXITED        | 7
          put SMCR, 1 $ sleep                        | HALTED        | 0
          put WDTCSR, 0x40 $ put SMCR, 5 $ sleep     | HALTED        | 0
          sleep $ forever                            | LIMIT_REACHED | 0
          put TCCR0A, 0x83 $ put TCCR0B, 1 $ forever | LIMIT_REACHED | 0
          put WDTCSR, 8 $ done                       | LIMIT_REACHED | 0
          put WDTCSR, 8 $ put SMCR, 5 $ sleep        | LIMIT_REACHED | 0
          put SMCR, 5 $ sei $ sleep                  | LIMIT_REACHED | 0
          """)
  void onlyAHaltThatNothingCanUndoEndsTheRun(String program, Outcome.Reason reason, int status) {
    Outcome outcome = Rig.of(program).run(3_000_000).outcome();
    assertThat(outcome.reason()).isEqualTo(reason);
    assertThat(outcome.exitStatus()).isEqualTo(status);
  }

  @Test
  void firmwareThatHasEndedRunsAgainAfterAReset() {
    Simulation mega = Rig.of("lds r24, MCUSR").build(1);
    assertThat(mega.runFor(SECOND).exitStatus()).isEqualTo(1);
    mega.pin("RESET").setLevel(Level.LOW);
    mega.runFor(Duration.ofMillis(1));
    mega.pin("RESET").setLevel(Level.FLOATING);
    assertThat(mega.runFor(SECOND).exitStatus()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"done", "put SMCR, 1 $ sleep", "put SMCR, 5 $ sleep", ".word 0xFFFF"})
  void bytesStillInAUsartAreSentBeforeTheEnd(String end) {
    assertThat(
            Rig.of("put UBRR0L, 99 $ put UCSR0B, 8 $ put UDR0, 'h' $ put UDR0, 'i' $ " + end)
                .run(100_000)
                .simulation()
                .serial(0)
                .text())
        .isEqualTo("hi");
  }

  @Test
  void lookingAtRegistersHasNoSideEffects() {
    Simulation mega =
        Rig.of("put UCSR0B, 0x10 $ wait 900")
            .with(chip -> chip.serial(0).write("ab"))
            .run()
            .simulation();
    assertThat(List.of(mega.data().read(0xC6), mega.data().read(0xC6))).containsOnly((int) 'a');
  }

  @Test
  void chipsOnOneTimeBaseGiveTheSameHoweverTheRunIsSliced() {
    Function<Integer, Simulation> inSteps =
        nanos -> {
          Simulation sender =
              Rig.of(
                      "put UBRR0L, 8 $ put UCSR0B, 8 $ 1: await UCSR0A, UDRE0 $ inc r2 $ sts UDR0, r2 $ rjmp 1b")
                  .build(1);
          Simulation echo =
              Rig.of(ECHO.replace("UBRR0L, 8", "UBRR0L, 3"))
                  .options(builder -> builder.frequency(7_372_800).alongside(sender))
                  .build(1);
          sender.pin("TXD0").connect(echo.pin("RXD0"));
          for (int done = 0; done < 1_000_000; done += nanos) {
            echo.runFor(Duration.ofNanos(nanos));
          }
          return echo;
        };
    Simulation whole = inSteps.apply(1_000_000);
    assertThat(whole.serial(0).bytes()).startsWith(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(Rig.differences(whole, inSteps.apply(125))).isEmpty();
  }

  @Test
  void aFaultOfANeighbourEndsTheRun() {
    Simulation first = Rig.of("forever").build(1);
    Rig.of("wait 100 $ jmp 0x4000").options(builder -> builder.alongside(first)).build(1);
    assertThat(first.runFor(SECOND).toString()).contains("erased flash");
  }

  @Test
  void misuseIsExplained() {
    Simulation mega = Simulation.builder().part(Part.ATMEGA2561).build();
    assertThatThrownBy(() -> mega.pin("D6")).hasMessageContaining("ATmega2561 has no pin 'D6'");
    assertThatThrownBy(() -> mega.serial(2)).hasMessageContaining("has no USART2");
    assertThatThrownBy(() -> mega.pin("A0").setVoltage(Double.NaN))
        .hasMessageContaining("0 to 20 V");
    assertThatThrownBy(() -> mega.pin("A0").connect(Simulation.builder().build().pin("A0")))
        .hasMessageContaining("alongside");
    assertThatThrownBy(() -> mega.runFor(SECOND.negated())).hasMessageContaining("negative");
  }

  @Test
  void eitherOfTwoTextsUsesUpOnlyTheOneThatEndsTheWait() {
    Simulation mega =
        Rig.of("put UCSR0B, 8 $ put UDR0, 'a' $ await UCSR0A, UDRE0 $ put UDR0, 'b' $ forever")
            .build(0);
    mega.runCycles(1000);
    Serial serial = mega.serial(0);
    for (int wait = 0; wait < 2; wait++) {
      assertThat(
              mega.runUntil(serial.received("a").or(serial.received("b")), Duration.ofMillis(1))
                  .reason())
          .isEqualTo(Outcome.Reason.CONDITION_MET);
    }
  }
}
