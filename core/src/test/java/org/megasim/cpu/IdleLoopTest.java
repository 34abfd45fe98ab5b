package org.megasim.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megasim.Rig;
import org.megasim.Simulation;

/** Skipped laps against the interpreter, with an interrupt that saves each SREG it finds. */
class IdleLoopTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1: dec r24 $ brne 1b",
        "ldi r25, 3 $ 1: sbiw r24, 1 $ brne 1b",
        "ldi r25, 1 $ ldi r18, 0 $ 1: subi r24, 1 $ sbci r25, 0 $ sbci r18, 0 $ brne 1b",
        "1: subi r24, 1 $ sbci r24, 0 $ brne 1b",
        "ldi r25, 2 $ 1: sbiw r24, 2 $ brcc 1b",
        "sts 0x300, r1 $ 1: lds r24, 0x300 $ and r24, r24 $ breq 1b",
        "sts 0x300, r1 $ 1: lds r24, 0x300 $ lds r25, 0x301 $ sbiw r24, 3 $ brcs 1b",
        "sts 0x300, r1 $ 1: lds r24, 0x300 $ cpc r1, r24 $ brcc 1b",
        "sts 0x300, r1 $ ldi r31, 3 $ clr r30 $ 1: ld r24, Z $ sbrs r24, 0 $ rjmp 1b",
        "sts 0x300, r1 $ 1: lds r24, 0x300 $ inc r5 $ sbrs r24, 0 $ rjmp 1b",
        "lds r25, 0x300 $ 1: lds r24, 0x300 $ cpse r24, r25 $ rjmp 2f $ rjmp 1b $ 2:",
        "1: inc r24 $ cpse r24, r4 $ rjmp 1b",
        "rcall 1f $ push r0 $ rcall 1f $ pop r0 $ rjmp 3f $ 1: sts 0x300, r1 $ 2: in r25, io(SPL) $ sbrc r25, 0 $ nop $ lds r24, 0x300 $ tst r24 $ breq 2b $ ret $ 3:",
        "1: lds r24, TCNT1L $ cpi r24, 9 $ brcc 1b",
        "put DDRB, 7 $ put SPCR, 0x52 $ sts SPDR, r3 $ 1: lds r24, SPSR $ sbrs r24, 7 $ rjmp 1b",
        "put DDRB, 7 $ put SPCR, 0x50 $ sts SPDR, r3 $ 1: lds r24, SPSR $ tst r24 $ brpl 1b",
        "put UCSR0B, 8 $ sts UDR0, r3 $ 1: lds r24, UCSR0A $ sbrs r24, 5 $ rjmp 1b",
        "put ADCSRA, 0xC4 $ 1: lds r24, ADCSRA $ sbrc r24, 6 $ rjmp 1b",
        "put TWBR, 72 $ put TWCR, 0xA4 $ 1: lds r24, TWCR $ sbrs r24, 7 $ rjmp 1b $ put TWCR, 0x94 $ 2: lds r24, TWCR $ sbrc r24, 4 $ rjmp 2b",
        "put TCCR0B, 2 $ put TIFR0, 1 $ 1: sbis io(TIFR0), 0 $ rjmp 1b",
        "sbi io(EECR), 2 $ 1: sbic io(EECR), 2 $ rjmp 1b",
        "put DDRB, 0x20 $ put TCCR1A, 0x40 $ 1: sbis io(PINB), 5 $ rjmp 1b $ 2: sbic io(PINB), 5 $ rjmp 2b",
        "put DDRA, 1 $ sbi io(PORTA), 0 $ 1: sbis io(PINA), 0 $ rjmp 1b $ cbi io(PORTA), 0"
      })
  void skippingLapsLeavesTheSameStateAtEveryStop(String loop) {
    String source =
        """
        rjmp begin $ TIMER1_COMPA_vect: push r16 $ in r16, io(SREG) $ eor r2, r16 $ add r3, r2 $ push r16 $ lds r16, 0x300 $ inc r16 $ sts 0x300, r16
        pop r16 $ out io(SREG), r16 $ pop r16 $ reti
        begin: put OCR1AH, 3 $ put OCR1AL, 7 $ put TIMSK1, 2 $ put TCCR1B, 9 $ sei
        again: mov r24, r3 $ %s $ inc r4 $ rjmp again
        """
            .formatted(loop);
    compareAtRandomStops(source, skipping -> Rig.lapsOf(skipping).beEager());
    compareAtRandomStops(source, translated -> Rig.lapsOf(translated).neverSearch());
  }

  private static void compareAtRandomStops(String source, Consumer<Simulation> setUp) {
    Random random = new Random(1);
    IntStream steps = IntStream.range(0, 200).map(stop -> 1 + random.nextInt(3000));
    Simulation mega = Rig.compareEngines(source, steps, setUp);
    assertThat(mega.data().read(4)).as("the loop has ended now and then").isPositive();
    assertThat(Rig.cyclesNotInterpreted(mega)).isGreaterThan(mega.cycles() / 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // A call that tests a variable, with interrupts off meanwhile.
        "1: rcall 2f $ rjmp 1b $ 2: in r0, io(SREG) $ cli $ lds r24, 0x310 $ out io(SREG), r0 $ sbrc r24, 0 $ inc r5 $ ret",
        // As Serial.write does with a full buffer: both of its ends move, and it has two callers.
        "1: rcall 3f $ rcall 2f $ rjmp 1b $ 2: rcall 3f $ ret $ 3: lds r25, 0x300 $ 4: lds r24, 0x300 $ cpse r25, r24 $ ret $ rjmp 4b",
        // A count of laps, of four bytes.
        "1: subi r20, -1 $ sbci r21, -1 $ sbci r22, -1 $ sbci r23, -1 $ rjmp 1b",
        // As delay() does: the overflows above the timer's count, against a time that moves on.
        "1: cli $ clr r24 $ lds r25, 0x300 $ in r18, io(TCNT0) $ sei $ add r24, r18 $ adc r25, r1 $ sub r24, r20 $ sbc r25, r21 $ cpi r24, 250 $ cpc r25, r1 $ brmi 1b $ subi r20, -250 $ sbci r21, -1 $ rjmp 1b"
      })
  void aWaitingLoopIsFoundAndMostlySkipped(String loop) {
    String source =
        """
        rjmp begin $ TIMER0_OVF_vect: push r16 $ in r2, io(SREG) $ lds r16, 0x300 $ inc r16 $ sts 0x300, r16 $ out io(SREG), r2 $ pop r16 $ reti
        begin: put TIMSK0, 1 $ put TCCR0B, 3 $ sei $ %s
        """
            .formatted(loop);
    Simulation mega = Rig.compareEngines(source, IntStream.of(1_000_000, 1_000_001));
    assertThat(Rig.lapsOf(mega).skippedCycles()).isGreaterThan(mega.cycles() * 8 / 10);
  }
}
