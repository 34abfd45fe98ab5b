package org.megasim.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.megasim.Rig;

/** Seeded random register traffic in every mode, against {@link TickingTimer}. */
class TimerModelTest {
  private static final int OPERATIONS = 500;
  private static final List<String> PINS =
      List.of("PB7 PG5", "PB5 PB6 PB7", "PB4 PH6", "PE3 PE4 PE5", "PH3 PH4 PH5", "PL3 PL4 PL5");

  private final StringBuilder program = new StringBuilder();
  private final StringJoiner expected = new StringJoiner(" ");
  private Random random;
  private TickingTimer model;
  private String[] pins;
  private int number;

  static Stream<Arguments> timersAndModes() {
    return IntStream.range(0, 6)
        .boxed()
        .flatMap(
            timer ->
                IntStream.range(0, timer == 0 || timer == 2 ? 8 : 16)
                    .mapToObj(mode -> Arguments.of(timer, mode)));
  }

  @ParameterizedTest
  @MethodSource("timersAndModes")
  void theTimerAgreesWithOneThatTicks(int timer, int mode) {
    number = timer;
    random = new Random(100L * timer + mode);
    model = new TickingTimer(timer);
    pins = PINS.get(timer).split(" ", -1);
    Stream.of(pins).forEach(pin -> put("DDR" + pin.charAt(1), 0xFF));
    configure(mode);
    for (int i = 0; i < OPERATIONS; i++) {
      operate(mode);
    }
    Rig rig = Rig.of(program.toString());
    assertThat(rig.values()).isEqualTo(expected.toString());
    assertThat(
            rig.with(mega -> Stream.of(pins).forEach(pin -> mega.pin(pin).onChange(level -> {})))
                .values())
        .isEqualTo(expected.toString());
  }

  private void operate(int mode) {
    int channel = random.nextInt(model.channels);
    int value =
        random.nextInt(List.of(4, 40, 40, 256, 1100, 65_536).get(random.nextInt(6)))
            & (isWide() ? 0xFFFF : 0xFF);
    switch (random.nextInt(21)) {
      case 0 -> configure(random.nextInt(4) == 0 ? random.nextInt(isWide() ? 16 : 8) : mode);
      case 1 -> {
        putWord("TCNT#", value);
        model.writeCount(value);
      }
      case 2, 3 -> {
        putWord("OCR#" + (char) ('A' + channel), value);
        model.writeCompare(channel, value);
      }
      case 4 -> {
        if (isWide()) {
          putWord("ICR#", value);
          model.icr = value;
        }
      }
      case 5, 6 -> {
        int cleared = random.nextBoolean() ? 0xFF : 1 << random.nextInt(4);
        put("TIFR#", cleared);
        model.flags &= ~cleared;
      }
      case 7 -> put("TIMSK#", random.nextInt(256));
      case 8 -> {
        put(isWide() ? "TCCR#C" : "TCCR#B", 0x80 >> channel | (isWide() ? 0 : model.controlB));
        model.force(channel);
      }
      case 9 -> {
        put("GTCCR", 3);
        model.resetPrescaler();
      }
      case 10, 11, 12 -> pass("wait " + value % 9000, value % 9000);
      case 13, 14 -> show("TIFR#", () -> model.flags);
      case 15, 16 -> {
        int[] high = new int[1];
        show("TCNT#", () -> (high[0] = model.count) & 0xFF);
        if (isWide()) {
          show("TCNT#H", () -> high[0] >> 8);
        }
      }
      case 20 -> {
        // Timer2 reads its holding register.
        show(
            "OCR#" + (char) ('A' + channel),
            () -> (number == 2 ? model.buffer[channel] : model.readCompare(channel)) & 0xFF);
      }
      default -> showPin(channel);
    }
  }

  private void configure(int mode) {
    int a = random.nextInt(256) & (isWide() ? 0xFC : 0xF0) | mode & 3;
    put("TCCR#A", a);
    model.writeControl(a, model.controlB);
    int b = (mode & 0x0C) << 1 | List.of(0, 1, 1, 1, 1, 2, 2, 3).get(random.nextInt(8));
    put("TCCR#B", b);
    model.writeControl(a, b);
  }

  private void showPin(int channel) {
    int mask = 1 << pins[channel].charAt(2) - '0';
    pass("lds r16, PIN" + pins[channel].charAt(1), 1);
    expected.add(String.format("%02X", model.synchronised[channel] ? mask : 0));
    pass("andi r16, " + mask + " $ mark", 3);
  }

  private void show(String register, IntSupplier value) {
    pass("lds r16, " + register, 1);
    expected.add(String.format("%02X", value.getAsInt()));
    pass("mark", 2);
  }

  private void putWord(String register, int value) {
    pass((isWide() ? "put16 " : "put ") + register + ", " + value, isWide() ? 6 : 3);
  }

  private void put(String register, int value) {
    pass("put " + register + ", " + value, 3);
  }

  private void pass(String line, int cycles) {
    program.append(line.replace("#", String.valueOf(number))).append('\n');
    for (int i = 0; i < cycles; i++) {
      model.clock();
    }
  }

  private boolean isWide() {
    return model.channels == 3;
  }
}
