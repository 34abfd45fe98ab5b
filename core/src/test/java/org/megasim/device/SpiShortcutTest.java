package org.megasim.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megasim.Seeds.pick;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megasim.Part;
import org.megasim.Simulation;
import org.megasim.Toolchain;

/** Whole bytes must give what single edges give, which an observer on SCK brings back. */
class SpiShortcutTest {
  private static final String PARTS =
      "t wokwi-ili9341; n wokwi-nokia-5110-screen; m wokwi-max7219-matrix; sd wokwi-microsd-card";
  private static final String WIRES =
      "52~t:SCK 52~n:CLK 52~m:CLK 52~sd:SCK 51~t:MOSI 51~n:DIN 51~m:DIN 51~sd:DI 50~t:MISO"
          + " 10~t:D/C 10~n:DC 11~t:CS 22~n:CE 23~m:CS 24~sd:CS";

  /** Bytes that mean something to the displays, among them two that make the ILI9341 answer. */
  private static final List<Integer> COMMANDS = List.of(0x2C, 0x2A, 0x36, 0x0B, 0x2E, 0x20, 0x0C);

  private static final String BEGIN_PIXELS =
      "sbi io(PORTB), 5\ncbi io(PORTB), 5\ncbi io(PORTB), 4\nput SPDR, 0x2C\n"
          + "nop\n".repeat(18)
          + "sbi io(PORTB), 4\n";

  /** Steps that disturb a byte, or look at it. PORTB has the ILI9341's D/C and CS. */
  private static final List<String> INTERFERENCES =
      List.of(
          "sbi io(PINB), 4",
          "sbi io(PINB), 4",
          "sbi io(PINB), 5\nsbi io(PINB), 5",
          "sbi io(PINA), 0\nsbi io(PINA), 0",
          "sbi io(PINA), 1",
          "sbi io(PINA), 2\nnop\nnop\nsbi io(PINA), 2",
          "cbi io(DDRB), 1\nsbi io(DDRB), 1",
          "in r16, io(PINB)\nst X+, r16",
          "in r16, io(PINB)\nst X+, r16",
          "in r16, io(SPDR)\nst X+, r16");

  private static String program(Random random) {
    StringBuilder code =
        new StringBuilder(
                "ldi r26, 0 $ ldi r27, 2 $ put PORTA, 4 $ put DDRA, 7 $ put DDRB, 0x37 $ ")
            .append("put SPCR, 0x50 $ put SPSR, 1 $ ");
    for (int i = 0; i < 600; i++) {
      if (i % 40 == 0) {
        code.append(BEGIN_PIXELS);
      }
      int value = random.nextBoolean() ? random.nextInt(256) : pick(random, COMMANDS);
      code.append("put SPDR, %d\n".formatted(value));
      int before = random.nextInt(20);
      code.append("nop\n".repeat(before));
      if (random.nextInt(3) == 0) {
        code.append(pick(random, INTERFERENCES)).append('\n');
      } else if (random.nextInt(30) == 0) {
        int format = pick(random, List.of(0, 0, 0, 0x0C, 0x04, 0x08, 0x20, 0x01));
        code.append("put SPCR, %d\n".formatted(0x50 | format));
      }
      code.append("nop\n".repeat(20 - before));
    }
    return code.append("1: rjmp 1b\n").toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void devicesAndFirmwareSeeTheSameWhateverHappensInMidByte(int seed) {
    Random random = new Random(seed);
    Path firmware = Toolchain.assemble(Part.ATMEGA2560, program(random));
    Simulation byBytes = Desk.builder(firmware, PARTS, WIRES).build();
    Simulation byEdges = Desk.builder(firmware, PARTS, WIRES).build();
    byEdges.pin("52").onChange(level -> {});
    while (byBytes.cycles() < 16_000) {
      int cycles = random.nextInt(1000);
      byBytes.runCycles(cycles);
      byEdges.runCycles(cycles);
      Shortcuts.assertSameState(byBytes, byEdges);
    }
    assertThat(byBytes.component("t").number("pixelsWritten")).isPositive();
  }
}
