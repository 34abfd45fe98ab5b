package org.megasim.chip;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megasim.Rig;

class SelfProgrammingTest {
  private static final String MACROS =
      """
      .macro command bits $ ldi r16, \\bits $ out io(SPMCSR), r16 $ spm $ .endm
      .macro finish bits $ command \\bits $ await_clear SPMCSR, SPMEN $ .endm
      .macro fill word $ ldi r16, lo8(\\word) $ mov r0, r16 $ ldi r16, hi8(\\word) $ mov r1, r16 $ command 1 $ .endm
      .macro peek $ lpm r16, Z $ mark $ .endm
      """;

  /** Runs {@code program} in the boot section, with Z at a page that holds 0x77. */
  private static Rig inBoot(String program) {
    return Rig.of(
            MACROS + "forever $ .section .boot, \"ax\" $ point_z 0x1000\n" + program + "\ndone")
        .fuses(0xFF, 0xD8, 0xFD)
        .with(mega -> mega.flash().write(0x1000, new byte[] {0x77}));
  }

  @Test
  void aPageIsErasedLoadedAndWritten() {
    String program =
        "finish 3 $ finish 0x11 $ peek $ fill 0x1234 $ fill 0x5678 $ finish 5 $ finish 0x11 $ peek $ adiw r30, 1 $ peek $ adiw r30, 1 $ peek";
    assertThat(inBoot(program).values()).isEqualTo("FF 34 12 FF");
  }

  @Test
  void writingWithoutErasingOnlyClearsBits() {
    assertThat(inBoot("fill 0xFF1E $ finish 5 $ finish 0x11 $ peek").values()).isEqualTo("16");
  }

  @Test
  void rwwsreEmptiesTheBuffer() {
    assertThat(inBoot("fill 0 $ command 0x11 $ finish 5 $ finish 0x11 $ peek").values())
        .isEqualTo("77");
  }

  @Test
  void theCpuRunsOnWhileAnRwwPageIsWrittenAndRwwsbStaysUntilCleared() {
    Rig.Run run =
        inBoot(
                "command 3 $ show SPMCSR $ command 0x11 $ await_clear SPMCSR, SPMEN $ show SPMCSR $ command 0x11 $ show SPMCSR")
            .run();
    assertThat(run.values()).isEqualTo("43 40 00");
    assertThat(run.gaps().get(0) / 16_000.0).isBetween(3.7, 4.5);
  }

  @Test
  void anNrwwPageHaltsTheCpu() {
    Rig.Run run =
        inBoot(
                "\n#ifdef RAMPZ\nput RAMPZ, 3\n#endif\npoint_z 0xF800 $ mark $ command 3 $ show SPMCSR")
            .run();
    assertThat(run.values()).endsWith("00");
    assertThat(run.gaps().get(0) / 16_000.0).isBetween(3.7, 4.5);
  }

  @Test
  void fetchingFromTheBusyRwwSectionIsAFault() {
    assertThat(inBoot("finish 3 $ jmp 0").run(100_000).outcome().toString())
        .startsWith("ran into the read-while-write section while it is busy");
  }

  @Test
  void spmOutsideTheBootSectionDoesNothing() {
    assertThat(Rig.of(MACROS + "point_z 0 $ command 3 $ wait 4 $ show SPMCSR $ peek").values())
        .isEqualTo("00 0C");
  }

  @ParameterizedTest
  @CsvSource({"3, FF", "4, 77"})
  void spmMustComeWithinFourCycles(int pause, String value) {
    assertThat(
            inBoot(
                    "put SPMCSR, 3 $ wait "
                        + pause
                        + " $ spm $ await_clear SPMCSR, SPMEN $ finish 0x11 $ peek")
                .values())
        .isEqualTo(value);
  }

  @Test
  void anEepromWriteBlocksSpm() {
    assertThat(inBoot("sbi io(EECR), EEMPE $ sbi io(EECR), EEPE $ finish 3 $ peek").values())
        .isEqualTo("77");
  }

  @ParameterizedTest
  @CsvSource({
    "0x09, 0, 2, FF",
    "0x09, 1, 0, FF",
    "0x09, 2, 0, FD",
    "0x09, 3, 0, D8",
    "0x09, 3, 3, 00",
    "0x21, 0, 0, 1E"
  })
  void lpmWithinThreeCyclesReadsFusesLocksAndSignature(
      String command, int address, int pause, String value) {
    assertThat(
            Rig.of(
                    "point_z %d $ put SPMCSR, %s $ wait %d $ lpm r16, Z $ mark",
                    address, command, pause)
                .fuses(0xFF, 0xD8, 0xFD)
                .values())
        .isEqualTo(value);
  }

  @Test
  void theSignatureRowHoldsThePartsOwnBytes() {
    String read =
        "point_z %d $ put SPMCSR, 0x21 $ wait %d $ lpm r16, Z $ subi r16, SIGNATURE_%d $ mark\n";
    assertThat(Rig.of(read.formatted(2, 0, 1) + read.formatted(4, 2, 2)).values())
        .isEqualTo("00 00");
  }

  @Test
  void theBufferAndAnEraseCoverOnePage() {
    String program =
        "point_z 0x1000 + SPM_PAGESIZE $ finish 3 $ finish 0x11 $ point_z 0x1000 $ peek $ point_z 0x1000 + SPM_PAGESIZE - 2 $ finish 3 $ point_z 0x1000 + SPM_PAGESIZE $ fill 0x12 $ point_z 0x1000 $ finish 5 $ finish 0x11 $ peek";
    assertThat(inBoot(program).values()).isEqualTo("77 12");
  }

  @Test
  void theSignatureRowHoldsTheValueThatOsccalStartsWith() {
    assertThat(
            Rig.of("point_z 1 $ put SPMCSR, 0x21 $ lpm $ lds r16, OSCCAL $ sub r16, r0 $ mark")
                .values())
        .isEqualTo("00");
  }

  @Test
  void spmProgramsOnlyTheBootLockBitsWhichThenProtectTheApplication() {
    String program =
        "ldi r16, 0xF8 $ mov r0, r16 $ finish 9 $ finish 3 $ peek $ point_z 1 $ put SPMCSR, 9 $ lpm r16, Z $ mark";
    assertThat(inBoot(program).values()).isEqualTo("77 FB");
  }

  @Test
  void blb02HidesTheApplicationFromTheBootLoader() {
    assertThat(inBoot("peek $ ldi r16, 0xF7 $ mov r0, r16 $ finish 9 $ peek").values())
        .isEqualTo("77 FF");
  }

  @Test
  void aLockBitAlsoHidesTheApplicationFromCodeThatHasReadItOften() {
    String program =
        """
        rcall 1f $ ldi r16, 0xF7 $ mov r0, r16 $ finish 9 $ rcall 1f $ rjmp 3f
        1: ldi r17, 50 $ 2: lpm r16, Z $ dec r17 $ brne 2b $ mark $ ret $ 3:
        """;
    assertThat(inBoot(program).values()).isEqualTo("77 FF");
  }

  @Test
  void blb12KeepsTheApplicationsInterruptsOutOfTheBootLoader() {
    String program =
        "ldi r16, 0xDF $ mov r0, r16 $ finish 9 $ put SPMCSR, 0x80 $ sei $ wait 20 $ ldi r16, 1 $ mark $ jmp main $ handler SPM_READY_vect $ ldi r16, 2 $ mark";
    assertThat(inBoot(program).values()).isEqualTo("01 02");
  }

  @Test
  void codeThatIsRewrittenRunsInItsNewForm() {
    String routine =
        "point_z 0x2000 $ finish 3 $ fill 0xE000 + %d $ adiw r30, 2 $ fill 0x9508 $ finish 5 $ finish 0x11 $ call 0x2000 $ mark\n";
    assertThat(inBoot(routine.formatted(1) + routine.formatted(2)).values()).isEqualTo("01 02");
  }

  @ParameterizedTest
  @CsvSource({"0xD8, B0", "0xD9, A0", "0xDA, A0"})
  void bootrstStartsAtTheBootSectionIfThatHoldsCode(int highFuse, String start) {
    assertThat(
            Rig.of("ldi r16, 0xA0 $ mark $ .section .boot, \"ax\" $ ldi r16, 0xB0 $ mark $ done")
                .fuses(0xFF, highFuse, 0xFD)
                .values())
        .isEqualTo(start);
  }
}
