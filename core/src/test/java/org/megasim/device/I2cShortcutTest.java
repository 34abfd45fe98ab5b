package org.megasim.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.megasim.Seeds.pick;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.megasim.Level;
import org.megasim.Part;
import org.megasim.Rig;
import org.megasim.Seeds;
import org.megasim.Simulation;
import org.megasim.Toolchain;

/**
 * Bits that come late must give what single edges give, which an observer on SCL brings back. Set
 * the system properties {@code seeds} and {@code firstSeed} for a longer search.
 */
class I2cShortcutTest {
  private static final String PARTS =
      "o board-ssd1306; e megasim-24c; m wokwi-mpu6050; led wokwi-led; c wokwi-clock-generator"
          + " frequency=3k";
  private static final String WIRES =
      "21~o:SCL 21~e:SCL 21~m:SCL 20~o:SDA 20~e:SDA 20~m:SDA 19~led:A GND.1~led:C 2~c:CLK";

  /** To write to each device, to read from two, and to reach none. */
  private static final List<Integer> ADDRESSES = List.of(0x78, 0x78, 0xA0, 0xD0, 0xA1, 0xD1, 0x10);

  /** Steps that disturb a byte, or look at it. PD0 is SCL, PD1 is SDA, and PD2 has the LED. */
  private static final List<String> INTERFERENCES =
      List.of(
          "in r16, io(PIND) $ st X+, r16",
          "in r16, io(PIND) $ in r17, io(PIND) $ st X+, r16 $ st X+, r17",
          "sbi io(PIND), 2 $ in r16, io(PIND) $ st X+, r16",
          "lds r16, TWDR $ st X+, r16",
          "sbi io(PIND), 0 $ sbi io(DDRD), 1 $ cbi io(DDRD), 1",
          "put TWDR, 0x55",
          "put TWCR, 0x44",
          "lds r16, TWBR $ ldi r17, 3 $ eor r16, r17 $ sts TWBR, r16",
          "put PRR0, 0x80 $ wait 9 $ in r16, io(PIND) $ st X+, r16 $ put PRR0, 0",
          "put EICRA, 0x0F $ wait 20 $ in r16, io(EIFR) $ st X+, r16 $ out io(EIFR), r16 $ put EICRA, 0",
          "put SMCR, 1 $ sleep",
          "put SMCR, 0x0D $ sleep",
          "ldi r17, 40 $ 2: sbic io(PIND), 0 $ rjmp 3f $ dec r17 $ brne 2b $ 3: st X+, r17");

  static LongStream seeds() {
    return Seeds.range(3);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void devicesAndFirmwareSeeTheSameWhateverHappensInMidByte(long seed) {
    Path firmware = Toolchain.assemble(Part.ATMEGA2560, program(new Random(seed)));
    compare(() -> Desk.builder(firmware, PARTS, WIRES).build(), seed);
    compare(() -> Simulation.builder().firmware(firmware).build(), seed);
  }

  private static void compare(Supplier<Simulation> build, long seed) {
    Random random = new Random(seed);
    Simulation late = build.get();
    Simulation byEdges = build.get();
    byEdges.pin("SCL").onChange(level -> {});
    for (int stop = 0; stop < 100; stop++) {
      int cycles = 1 + random.nextInt(3000);
      Duration soon = late.time().plus(Rig.cycle(random.nextInt(cycles)));
      int kind = random.nextInt(16);
      for (Simulation mega : List.of(late, byEdges)) {
        // A pin change ends any sleep, and now and then a line is held low from outside.
        mega.pin("PB0").at(soon).setLevel(stop % 2 == 0 ? Level.LOW : Level.HIGH);
        if (kind < 2) {
          String line = kind == 0 ? "SCL" : "SDA";
          mega.pin(line).at(soon).setLevel(Level.LOW);
          mega.pin(line).at(soon.plus(Rig.cycle(30))).setLevel(Level.FLOATING);
        }
        mega.runCycles(cycles);
      }
      Shortcuts.assertSameState(late, byEdges);
    }
    assertThat(late.data().read(2)).as("bytes that have ended").isGreaterThan(20);
  }

  /** Its {@code finish} waits for a step of the TWI, or gives up and clocks the bus free. */
  private static String program(Random random) {
    StringBuilder code =
        new StringBuilder(
            """
            jmp begin $ PCINT0_vect: reti
            finish: ldi r17, 100 $ 1: lds r16, TWCR $ dec r17 $ breq 2f $ sbrs r16, TWINT $ rjmp 1b
            sbrs r2, 7 $ inc r2 $ lds r16, TWSR $ st X+, r16 $ ret
            2: put TWCR, 0 $ put PORTD, 3 $ .rept 9 $ put PORTD, 2 $ put DDRD, 5 $ put DDRD, 4 $ put PORTD, 3 $ .endr $ ret
            begin: put DDRD, 4 $ put PCMSK0, 1 $ put PCICR, 1 $ sei
            again: ldi r26, 0 $ ldi r27, 2
            """);
    for (int transfer = 0; transfer < 40; transfer++) {
      code.append("put TWBR, %d $ put TWCR, 0xA4 $ call finish\n".formatted(random.nextInt(14)));
      for (int i = 0, bytes = 1 + random.nextInt(6); i < bytes; i++) {
        int value = i == 0 ? pick(random, ADDRESSES) : random.nextInt(256);
        code.append("put TWDR, %d $ put TWCR, 0xC4\n".formatted(value));
        if (random.nextBoolean()) {
          code.append("wait %d $ %s\n".formatted(random.nextInt(220), pick(random, INTERFERENCES)));
        }
        code.append("call finish\n");
      }
      code.append(random.nextBoolean() ? "put TWCR, 0x94 $ wait 60\n" : "");
    }
    return code.append("jmp again\n").toString();
  }
}
