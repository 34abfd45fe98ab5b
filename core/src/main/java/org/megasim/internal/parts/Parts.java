package org.megasim.internal.parts;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megasim.Lead;
import org.megasim.Mount;
import org.megasim.internal.bus.Bits;
import org.megasim.internal.document.Names;
import org.megasim.internal.signal.Pad;

/** Units, and ways of declaring pins, that many devices share. */
final class Parts {
  // In nanoseconds, as a Mount counts time.
  static final long MICROSECOND = 1000;
  static final long MILLISECOND = 1000 * MICROSECOND;
  static final long SECOND = 1000 * MILLISECOND;

  static final double OPEN = Double.POSITIVE_INFINITY;
  static final double SUPPLY = Pad.NOMINAL_SUPPLY;

  private Parts() {}

  /**
   * Pins with no part in the model. A digital device works with its supply unwired, as in Wokwi.
   */
  static void unused(Mount mount, String... names) {
    for (String name : names) {
      mount.pin(name);
    }
  }

  /** A pin that takes {@code volts} if the diagram leaves it out. */
  static Lead pinOr(Mount mount, String name, double volts) {
    Lead pin = mount.pin(name);
    if (!pin.isWired()) {
      pin.drive(volts, 0);
    }
    return pin;
  }

  static Lead pulled(Lead pin, double volts, double ohms) {
    pin.drive(volts, ohms);
    return pin;
  }

  /** The pins {@code prefix + first} and on. */
  static List<Lead> numbered(Mount mount, String prefix, int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(number -> mount.pin(prefix + number))
        .toList();
  }

  /** The levels of {@code pins}, from bit 0 up. */
  static int read(List<Lead> pins) {
    int value = 0;
    for (int i = 0; i < pins.size(); i++) {
      value |= pins.get(i).isHigh() ? 1 << i : 0;
    }
    return value;
  }

  /** Drives {@code pins} from bit 0 up, or lets go of them. */
  static void write(List<Lead> pins, int value, boolean enabled) {
    for (int i = 0; i < pins.size(); i++) {
      if (enabled) {
        pins.get(i).setHigh(Bits.bit(value, i));
      } else {
        pins.get(i).drive(0, OPEN);
      }
    }
  }

  /** An attribute that must be one of {@code choices}, by default the first. */
  static String choice(Mount mount, String attribute, String... choices) {
    String value = mount.text(attribute, choices[0]);
    return Stream.of(choices)
        .filter(value::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is " + Names.unknown(attribute, value, List.of(choices))));
  }

  static int i2cAddress(Mount mount, int otherwise) {
    return (int)
        mount.number("i2cAddress", mount.number("i2c-address", otherwise, 0, 0x7F), 0, 0x7F);
  }

  /**
   * The lower resistor of a divider under 10 kΩ, made less by under one step of the ADC. The chip
   * rounds where Wokwi truncates, and so the readings that its scenarios expect come out.
   */
  static double onAdcStep(double ohms) {
    double step = Math.min(1023, Math.floor(1024 / (1 + 10_000 / ohms)));
    return 10_000 * step / (1024 - step);
  }

  static double rounded(double value, int places) {
    return Math.round(value * Math.pow(10, places)) / Math.pow(10, places);
  }
}
