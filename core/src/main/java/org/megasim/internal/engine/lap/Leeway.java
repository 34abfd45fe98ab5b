package org.megasim.internal.engine.lap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the bounds within which the readings of a lap may move while it goes the same way. */
final class Leeway {
  private final List<Bound> bounds = new ArrayList<>();
  private int readings;

  void clear() {
    bounds.clear();
    readings = 0;
  }

  boolean isFull() {
    return readings == Digit.MAX_READINGS;
  }

  /** The index that the next reading gets. */
  int readings() {
    return readings;
  }

  /** The low byte of a new reading. */
  Digit read(int value) {
    return Digit.reading(readings++, value);
  }

  Bound[] bounds() {
    return bounds.toArray(new Bound[0]);
  }

  /** Keeps the byte as it is. Null stands for a byte that is the same in every lap. */
  void fix(@Nullable Digit digit) {
    fixFrom(digit, 0);
  }

  /** Keeps the byte as it is from {@code bit} up. With bit 8, that keeps it from wrapping. */
  void fixFrom(@Nullable Digit digit, int bit) {
    if (digit != null) {
      long free = (1L << (8 * digit.place + bit)) - 1;
      confine(digit, digit.number & ~free, digit.number | free);
    }
  }

  /** Keeps a byte that is not zero from becoming so. */
  void keepAboveZero(@Nullable Digit digit) {
    if (digit != null) {
      confine(digit, digit.modulus() >> 8, digit.modulus() - 1);
    }
  }

  /** The same digit, or one that is kept from moving if it would move too far to be followed. */
  Digit tame(Digit digit) {
    if (digit.isFlat() || !digit.isTooSteep()) {
      return digit;
    }
    for (int i = 0; i < readings; i++) {
      fix(digit.slopes[i] == 0 ? null : Digit.reading(i, 0));
    }
    return digit.flattened();
  }

  void confine(Digit digit, long lowest, long highest) {
    if (digit.isFlat()) {
      return;
    }
    int index = bounds.size() - 1;
    while (index >= 0 && !Arrays.equals(bounds.get(index).slopes, digit.slopes)) {
      index--;
    }
    if (index < 0) {
      index = bounds.size();
      bounds.add(new Bound(digit.slopes));
    }
    bounds.get(index).narrow(lowest - digit.number, highest - digit.number);
  }
}
