package org.megasim.chip;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megasim.Rig;

class TimerTest {
  @Test
  void aWrittenCountIsOneHigherAfterANop() {
    assertThat(
            Rig.of(
                    "put TCCR0B, 1 $ ldi r16, 0x30 $ out io(TCNT0), r16 $ nop $ in r16, io(TCNT0) $ mark")
                .values())
        .isEqualTo("31");
  }

  @Test
  void startingAndStoppingWithTwoStoresCountsTwo() {
    assertThat(Rig.of("ldi r16, 1 $ sts TCCR2B, r16 $ sts TCCR2B, r1 $ show TCNT2").values())
        .isEqualTo("02");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 2",
    "0, 2, 9",
    "0, 3, 65",
    "0, 4, 257",
    "0, 5, 1025",
    "2, 3, 33",
    "2, 4, 65",
    "2, 5, 129",
    "2, 6, 257",
    "2, 7, 1025"
  })
  void theFirstCountComesAsOnSilicon(int timer, int select, int cycle) {
    assertThat(
            Rig.of("put GTCCR, 3 $ put TCCR%dB, %d", timer, select).timeline("TCNT" + timer, cycle))
        .isEqualTo("1:00 " + cycle + ":01");
  }

  @Test
  void theSharedPrescalerPausesWhileAllItsTimersAreStopped() {
    assertThat(
            Rig.of("put TCCR0B, 2 $ put TCCR0B, 0 $ wait 100 $ put TCCR1B, 2")
                .timeline("TCNT1L", 10))
        .isEqualTo("1:00 6:01");
  }

  @Test
  @Needs("T3")
  void tsmHoldsPrescaledTimersAndStartsThemTogether() {
    String program =
        "put GTCCR, 0x81 $ put TCCR0B, 2 $ put TCCR1B, 2 $ put TCCR3B, 1 $ wait 50 $ show GTCCR $ show TCNT0 $ show TCNT3 $ put GTCCR, 0";
    assertThat(Rig.of(program).values()).isEqualTo("81 00 39");
    assertThat(Rig.of(program).timeline("TCNT1L", 9))
        .isEqualTo("1:00 9:01")
        .isEqualTo(Rig.of(program).timeline("TCNT0", 9));
  }

  @Test
  void aFixedTopMasksWhatIsWrittenToOcr() {
    assertThat(
            Rig.of(
                    "put TCCR1A, 1 $ put16 OCR1A, 0xFFFF $ show16 OCR1A $ put TCCR1A, 3 $ put16 OCR1B, 0xFFFF $ show16 OCR1B")
                .values())
        .isEqualTo("FF 00 FF 03");
  }

  /** Timer2 shows its holding register, though it compares with the old value too. */
  @ParameterizedTest
  @CsvSource({"0, OCR0A, 2, 1, 00", "1, OCR1AL, 0, 9, 00", "2, OCR2A, 2, 1, 1F"})
  void aValueInTheBufferIsLostWhenCtcIsChosen(
      int timer, String ocr, int controlA, int controlB, String read) {
    String program =
        "put TCCR%1$dA, 1 $ put %2$s, 31 $ put TCCR%1$dA, %3$d $ put TCCR%1$dB, %4$d $ wait 9 $ show TCNT%1$d $ show %2$s";
    assertThat(Rig.of(program, timer, ocr, controlA, controlB).values()).isEqualTo("00 " + read);
  }

  @Test
  void aHighByteThatCameIntoTempThroughIcrIsNotMasked() {
    assertThat(Rig.of("put TCCR1A, 1 $ put16 ICR1, 0x1900 $ put OCR1BL, 7 $ show16 OCR1B").values())
        .isEqualTo("07 19");
  }

  @Test
  void ctcWithOcrZeroInterrupts() {
    assertThat(
            Rig.of(
                    "put TCCR1B, 0x0A $ put TIMSK1, 2 $ sei $ wait 30 $ handler TIMER1_COMPA_vect $ show TCNT1 $ done")
                .values())
        .isEqualTo("00");
  }

  @Test
  void rewritingOcrInCtcMovesNeitherPeriodNorPhase() {
    String program =
        "put TCCR2A, 2 $ put OCR2A, 99 $ put TIMSK2, 2 $ put TCCR2B, 2 $ put SMCR, 1 $ sei $ 1: sleep $ rjmp 1b $ handler TIMER2_COMPA_vect $ mark $ put OCR2A, 99 $ reti";
    assertThat(Rig.of(program).run(5000).gaps()).hasSize(5).containsOnly(799L);
  }

  @ParameterizedTest
  @CsvSource({"100, 800", "1000, 1600"})
  void aHandlerThatMasksItselfLosesOnlyTheMatchesThatPassMeanwhile(int masked, long gap) {
    String program =
        """
        put16 OCR1A, 799 $ put TIMSK1, 2 $ put TCCR1B, 9 $ sei $ 1: nop $ nop $ rjmp 1b
        handler TIMER1_COMPA_vect $ mark $ put TIMSK1, 0 $ wait %d $ put TIFR1, 2 $ put TIMSK1, 2 $ reti
        """;
    // The loop's RJMP may hold an interrupt up for a cycle.
    assertThat(Rig.of(program, masked).run(9000).gaps())
        .hasSizeGreaterThan(3)
        .allMatch(each -> Math.abs(each - gap) <= 1);
  }

  @Test
  void raisingOcrInMode14GivesOneMatchAPeriod() {
    String program =
        """
        put16 ICR1, 999 $ put16 OCR1A, 10 $ put TCCR1A, 2 $ put TIMSK1, 2 $ put TCCR1B, 0x19 $ ldi r17, 10 $ sei $ forever
        handler TIMER1_COMPA_vect $ mark $ subi r17, -60 $ sts OCR1AH, r1 $ sts OCR1AL, r17 $ reti
        """;
    assertThat(Rig.of(program).run(4000).gaps())
        .hasSize(3)
        .allMatch(gap -> Math.abs(gap + 1 - 1060) <= 1);
  }

  @Test
  @Needs("OC1C")
  void aCountAboveTopRunsToMaxAndMatchesOnTheWay() {
    String program =
        "put16 OCR1A, 5 $ put16 OCR1B, 0xFFF8 $ put16 OCR1C, 100 $ put16 TCNT1, 0xFFF0 $ put TCCR1B, 9";
    assertThat(Rig.of(program).timeline("TIFR1", 40)).isEqualTo("1:00 10:04 17:05 23:07");
  }

  @ParameterizedTest
  @CsvSource({
    "'put TIFR1, _BV(OCF1B)', 03",
    "'sbi io(TIFR1), OCF1B', 03",
    "'cbi io(TIFR1), OCF1B', 07"
  })
  void clearingOneFlagLeavesTheOthers(String clear, String flags) {
    assertThat(
            Rig.of(
                    "put16 TCNT1, 0xFFFF $ put TCCR1B, 1 $ put TCCR1B, 0 $ %s $ lds r16, TIFR1 $ andi r16, 7 $ mark",
                    clear)
                .values())
        .isEqualTo(flags);
  }

  @Test
  void aMatchInsideALongInstructionIsSeenOnce() {
    String program =
        "put TCCR0A, 2 $ put OCR0A, 100 $ put TIMSK0, 2 $ put TCCR0B, 1 $ sei $ 1: call 2f $ rjmp 1b $ 2: ret $ handler TIMER0_COMPA_vect $ mark $ reti";
    assertThat(Rig.of(program).run(101 * 200 + 60).marks()).hasSize(200);
  }

  @Test
  void aPrrBitFreezesTheTimerAndHidesItsRegisters() {
    String program =
        "put TCCR1B, 1 $ put PRR0, _BV(PRTIM1) $ wait 99 $ show TCCR1B $ put TCCR1B, 0 $ put PRR0, 0 $ show TCNT1";
    assertThat(Rig.of(program).values()).isEqualTo("00 04");
  }

  @Test
  void tempIsSharedByCountAndCaptureButOcrIsReadDirectly() {
    String program =
        """
        put16 TCNT1, 0x1234 $ put16 ICR1, 0x5678 $ put16 OCR1A, 0x9ABC
        show TCNT1L $ show ICR1H $ show OCR1AH $ show ICR1L $ show TCNT1H
        put OCR1BL, 1 $ show OCR1BH
        """;
    assertThat(Rig.of(program).values()).isEqualTo("34 12 9A 78 56 56");
  }

  @Test
  @Needs("T3")
  void eachTimerHasATempOfItsOwn() {
    assertThat(Rig.of("put TCNT1H, 0x12 $ show TCNT3H").values()).isEqualTo("00");
  }

  @Test
  void aDualSlopeTimerSetsTovStraightAway() {
    assertThat(
            Rig.of("put OCR0A, 9 $ put OCR0B, 9 $ put TCCR0A, 1 $ put TCCR0B, 1")
                .timeline("TIFR0", 5))
        .isEqualTo("1:00 2:01");
  }

  @ParameterizedTest
  @CsvSource({
    "0x82, 0x19, 3, 1:L 11:H 15:L 21:H 25:L",
    "0xC2, 0x19, 3, 1:L 5:H 11:L 15:H 21:L 25:H",
    "0x82, 0x19, 0, 1:L 11:H 12:L 21:H 22:L",
    "0x82, 0x19, 9, 1:L 11:H",
    "0x42, 0x19, 3, 1:L 5:H 15:L 25:H",
    "0x82, 0x11, 3, 1:L 17:H 23:L",
    "0x82, 0x11, 0, 1:L",
    "0x82, 0x11, 9, 1:L 11:H",
    "0x80, 0x11, 3, 1:L 2:H 5:L 17:H 23:L",
    "0xC0, 0x11, 3, 1:L 5:H 17:L 23:H",
    "0x80, 0x11, 9, 1:L 2:H",
    "0x80, 0x11, 0, 1:L",
    "0x40, 0x19, 3, 1:L 5:H 15:L 25:H",
    "0xC0, 0x01, 3, 1:L 5:H"
  })
  void theOutputFollowsTheCompareOutputTables(
      String controlA, String controlB, int compare, String levels) {
    String program =
        "put DDR_OC1A, MASK_OC1A $ put16 ICR1, 9 $ put16 OCR1A, %d $ put TCCR1A, %s $ put TCCR1B, %s";
    assertThat(Rig.of(program, compare, controlA, controlB).waveform("OC1A", 28)).isEqualTo(levels);
  }

  @ParameterizedTest
  @CsvSource({"0x82, 1:H 7:L", "0x80, 1:H 16:L"})
  void aHighOutputWithOcrZeroFallsAtTopInMode10AndAtBottomInMode8(String controlA, String levels) {
    String program =
        "put DDR_OC1A, MASK_OC1A $ put16 ICR1, 9 $ put TCCR1A, 0xC0 $ put TCCR1C, 0x80 $ put16 TCNT1, 4 $ put TCCR1A, %s $ put TCCR1B, 0x11";
    assertThat(Rig.of(program, controlA).waveform("OC1A", 28)).isEqualTo(levels);
  }

  /**
   * TOP is 9, and the timer has run for 6 ticks when OCR is written. So it leaves TOP in cycles 5
   * and 23, and BOTTOM in cycles 14 and 32.
   */
  @ParameterizedTest
  @CsvSource({
    "0x82, 7, 9, 1:L 5:H",
    "0xC2, 7, 9, 1:L 3:H 5:L",
    "0x82, 9, 3, 1:L 11:H 17:L 29:H",
    "0x80, 3, 0, 1:L 11:H 14:L",
    "0x80, 0, 3, 1:L 14:H 17:L 29:H",
    "0xC0, 0, 3, 1:H 14:L 17:H 29:L"
  })
  void aNewCompareValueHasItsDutyFromItsFirstPeriod(
      String controlA, int before, int after, String levels) {
    String program =
        "put DDR_OC1A, MASK_OC1A $ put16 ICR1, 9 $ put16 OCR1A, %d $ put TCCR1A, %s $ put TCCR1B, 0x11 $ put16 OCR1A, %d";
    assertThat(Rig.of(program, before, controlA, after).waveform("OC1A", 34)).isEqualTo(levels);
  }

  @Test
  void afterAWriteToTcntMode8SetsTheOutputEvenWithOcrZero() {
    assertThat(
            Rig.of(
                    "put DDR_OC1A, MASK_OC1A $ put16 ICR1, 9 $ put TCCR1A, 0x80 $ put16 TCNT1, 0 $ put TCCR1B, 0x11")
                .waveform("OC1A", 28))
        .isEqualTo("1:L 2:H 20:L");
  }

  @ParameterizedTest
  @CsvSource({
    "0, A, PB7",
    "0, B, PG5",
    "1, B, PB6",
    "1, C, PB7",
    "2, A, PB4",
    "2, B, PH6",
    "3, A, PE3",
    "3, C, PE5",
    "4, A, PH3",
    "4, C, PH5",
    "5, A, PL3",
    "5, C, PL5"
  })
  @Needs("OC1C")
  void eachChannelHasItsPin(int timer, char channel, String pin) {
    String program =
        "put DDR%c, 0xFF $ put OCR%d%c, 4 $ put TCCR%2$dA, 0xC0>>%d $ put TCCR%2$dB, 1";
    assertThat(Rig.of(program, pin.charAt(1), timer, channel, 2 * (channel - 'A')).waveform(pin, 9))
        .isEqualTo("1:L 6:H");
  }

  @Test
  void forcingACompareMovesThePinAndNothingElse() {
    String program =
        "put DDR_OC2A, MASK_OC2A $ put TCCR2A, 0x42 $ put TCCR2B, 0x80 $ %1$s $ show TIFR2 $ show TCCR2B $ put TCCR2A, 0x83 $ put TCCR2B, 0x80 $ %1$s";
    String level = "lds r16, PIN_OC2A $ andi r16, MASK_OC2A $ subi r16, MASK_OC2A - 1 $ mark";
    assertThat(Rig.of(program, level).values()).isEqualTo("01 00 00 01");
  }

  @ParameterizedTest
  @CsvSource({"7, 1:00 18:01 38:02", "6, 1:00 28:01"})
  void anExternalClockCountsThreeCyclesAfterItsEdge(int select, String counts) {
    assertThat(Rig.of("put TCCR1B, %d", select).drive("T1", 0, 20, 30, 40).timeline("TCNT1L", 50))
        .isEqualTo(counts);
  }

  /** The timer starts in cycle 5, so it reads n - 6 in cycle n. */
  @ParameterizedTest
  @CsvSource({"0x41, 1:00 18:10 38:24", "0x01, 1:00 21:13", "0xC1, 1:00 42:28"})
  void aCaptureComesThreeCyclesAfterItsEdgeOrSevenWithTheNoiseCanceler(
      String control, String captures) {
    assertThat(Rig.of("put TCCR1B, %s", control).drive("ICP1", 0, 20, 23, 40).timeline("ICR1L", 60))
        .isEqualTo(captures);
  }

  @Test
  void captureSetsItsFlagUnlessIcrIsTop() {
    assertThat(Rig.of("put TCCR1B, 0x40").drive("ICP1", 0, 20).timeline("TIFR1", 30))
        .isEqualTo("1:00 18:20");
    assertThat(Rig.of("put TCCR1B, 0x58").drive("ICP1", 0, 20).timeline("TIFR1", 30))
        .isEqualTo("1:00");
  }

  @Test
  void theComparatorCanTriggerTimer1sCapture() {
    Rig rig =
        Rig.of("put ACSR, _BV(ACIC) $ put TCCR1B, 0x40")
            .drive("ICP1", 0, 12)
            .volts("AIN1", 1)
            .volts("AIN0", 2, 20);
    assertThat(rig.timeline("TIFR1", 30)).isEqualTo("1:00 15:20");
  }

  /** Timer0 toggles every 2 cycles, and Timer1, which starts 3 cycles later, every 6. */
  @ParameterizedTest
  @CsvSource({"0, 1:L 8:H 10:L 12:H 13:L", "0x80, 1:H 2:L 4:H 6:L 7:H 14:L"})
  @Needs("OC1C")
  void theModulatorAndsOrOrsOc0aAndOc1c(String port, String levels) {
    String program =
        """
        put DDRB, 0x80 $ put PORTB, %s $ put OCR0A, 1 $ put16 OCR1A, 5 $ put16 OCR1C, 5
        put TCCR0A, 0x42 $ put TCCR1A, 0x04 $ put TCCR0B, 1 $ put TCCR1B, 9
        """;
    assertThat(Rig.of(program, port).waveform("PB7", 15)).isEqualTo(levels);
  }
}
