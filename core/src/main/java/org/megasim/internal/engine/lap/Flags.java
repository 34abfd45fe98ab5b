package org.megasim.internal.engine.lap;

import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.isa.Opcode;
import org.megasim.internal.ground.isa.Sreg;

/**
 * SREG during a recorded lap, and the additions and subtractions whose carries join bytes into one
 * number. Sets of flags are masks of SREG.
 */
final class Flags {
  static final int NO_REGISTER = -1;

  private static final Digit ZERO = Digit.constant(0);

  private final Cpu cpu;
  private final Cells cells;
  private final Leeway leeway;
  private int inherited;
  private int written;

  // The flags that may differ in later laps, and the sum that they come from.
  private int drifting;
  private Digit left = ZERO;
  private Digit right = ZERO;
  private Digit result = ZERO;
  private boolean subtracted;
  private int firstCarry;

  /** Z tells of the result's bytes from this place up. */
  private int zeroFrom;

  Flags(Cpu cpu, Cells cells, Leeway leeway) {
    this.cpu = cpu;
    this.cells = cells;
    this.leeway = leeway;
  }

  void clear() {
    inherited = Sreg.I;
    written = 0;
    drifting = 0;
  }

  /** The flags whose values from before the lap it has used. */
  int inherited() {
    return inherited;
  }

  /** The lap depends on these flags, which therefore have to stay as they are. */
  void use(int flags) {
    inherited |= flags & ~written;
    if (Bits.any(drifting, flags)) {
      fix(drifting & flags);
    }
  }

  /** These flags get values that are the same in every lap. */
  void set(int flags) {
    written |= flags;
    drifting &= ~flags;
  }

  /**
   * One byte of a sum: {@code op} on register {@code d} and on register {@code r}, or on the
   * constant {@code k} if that is {@link #NO_REGISTER}. Returns null for a result that is the same
   * in every lap.
   */
  @Nullable Digit add(Opcode op, int d, int r, int k) {
    boolean subtracts = op != Opcode.ADD && op != Opcode.ADC && op != Opcode.INC;
    boolean continues =
        Bits.any(drifting & op.flagsRead, Sreg.C)
            && subtracts == subtracted
            && result.place < Digit.HIGHEST_PLACE;
    Digit a = cells.use(d, continues ? lastByteOf(left) : null);
    Digit b = r == NO_REGISTER ? null : cells.use(r, continues ? lastByteOf(right) : null);
    if (a == null && b == null && !continues) {
      use(op.flagsRead);
      set(op.flagsWritten);
      return null;
    }
    boolean continuesZero = continues && Bits.any(drifting & op.flagsRead, Sreg.Z);
    int chained = Bits.when(continues, Sreg.C) | Bits.when(continuesZero, Sreg.Z);
    use(op.flagsRead & ~chained | drifting & ~op.flagsWritten);
    left = join(continues ? left : null, a, cpu.r[d]);
    right = join(continues ? right : null, b, r == NO_REGISTER ? k : cpu.r[r]);
    subtracted = subtracts;
    firstCarry = continues ? firstCarry : cpu.sreg & op.flagsRead & Sreg.C;
    zeroFrom = continuesZero ? zeroFrom : left.place;
    result = sum(continues ? result : null);
    written |= op.flagsWritten;
    drifting = op.flagsWritten;
    return result;
  }

  /** ADIW or SBIW, whose carry between the bytes never shows in SREG. */
  void addWord(Opcode op, int low, int k) {
    Digit a = cells.use(low, null);
    Digit b = cells.use(low + 1, a);
    if (a == null && b == null) {
      set(op.flagsWritten);
      cells.set(low, null);
      cells.set(low + 1, null);
      return;
    }
    use(drifting & ~op.flagsWritten);
    left = join(null, a, cpu.r[low]);
    right = Digit.constant(k);
    subtracted = op == Opcode.SBIW;
    firstCarry = 0;
    zeroFrom = 0;
    Digit lowResult = sum(null);
    left = join(left, b, cpu.r[low + 1]);
    right = right.above(0);
    result = sum(lowResult);
    written |= op.flagsWritten;
    drifting = op.flagsWritten;
    cells.set(low, lowResult);
    cells.set(low + 1, result);
  }

  /** CPSE, which leaves SREG alone. The ends of a ring buffer may both move, and still be equal. */
  void testEquality(int d, int r) {
    Digit a = join(null, cells.use(d, null), cpu.r[d]);
    Digit b = join(null, cells.use(r, null), cpu.r[r]);
    fixZero(leeway.tame(a.plus(-1, b, 0, null)), 0);
  }

  private Digit sum(@Nullable Digit below) {
    int sign = subtracted ? -1 : 1;
    return leeway.tame(left.plus(sign, right, (long) sign * firstCarry, below));
  }

  /** The byte that a variable's next one would follow, on one side of the sum. */
  private static Digit lastByteOf(Digit side) {
    return side.shifted == null ? side : side.shifted;
  }

  /** The number that has the byte {@code value} on top of {@code below}. */
  private Digit join(@Nullable Digit below, @Nullable Digit digit, int value) {
    if (digit != null && digit.below == below) {
      return digit;
    }
    if (below == null) {
      leeway.fix(digit);
      return Digit.constant(value);
    }
    if (digit != null && below.base != null && digit.below == below.shifted) {
      return shift(digit, below.base, below);
    }
    leeway.fixFrom(below, 8);
    if (digit != null && digit.below == null) {
      return shift(digit, below, below);
    }
    leeway.fix(digit);
    return below.above(value);
  }

  /**
   * A number whose bytes have been moved up, as {@code micros()} does to its count of overflows.
   */
  private Digit shift(Digit digit, Digit base, Digit below) {
    Digit joined = leeway.tame(base.plus(base.modulus(), digit, 0, below));
    joined.shifted = digit;
    joined.base = base;
    return joined;
  }

  private void fix(int flags) {
    if (Bits.any(flags, Sreg.Z)) {
      fixZero(result, zeroFrom);
    }
    if (flags != Sreg.Z) {
      int bit = Bits.any(flags, Sreg.H) ? 4 : Bits.any(flags, Sreg.SVN) ? 7 : 8;
      leeway.fixFrom(left, bit);
      leeway.fixFrom(right, bit);
      leeway.fixFrom(result, bit);
    }
  }

  /** Whether the number's bytes from {@code place} up are all 0 has to stay as it is. */
  private void fixZero(Digit digit, int place) {
    long least = 1L << 8 * place;
    boolean isZero = digit.number < least;
    leeway.confine(digit, isZero ? 0 : least, (isZero ? least : digit.modulus()) - 1);
  }
}
