package org.megasim.internal.engine.translator;

import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.engine.translator.code.Member;
import org.megasim.internal.engine.translator.code.Script;
import org.megasim.internal.engine.translator.code.Value;

/**
 * r0 to r31 and SP during one trace. A pair is read from the frame when it is first needed, and
 * written back only on {@link #store}.
 */
final class Registers {
  /** The stack pointer, as one more pair. */
  static final int SP = 32;

  private static final Member STACK_POINTER = Member.field(Cpu.class, "sp", int.class);
  private static final Member[] PAIRS = new Member[SP / 2];

  static {
    for (int i = 0; i < PAIRS.length; i++) {
      PAIRS[i] = Member.field(RegisterPairs.class, "r" + 2 * i, int.class);
    }
  }

  private final Script script;
  private final @Nullable Slice[] bytes = new Slice[SP + 2];

  /** A set of registers, with a bit for each. */
  private long unstored;

  Registers(Script script) {
    this.script = script;
  }

  Slice get(int register) {
    return present(register);
  }

  void set(int register, Slice value) {
    bytes[register] = value;
    unstored |= 1L << register;
  }

  Slice pair(int low) {
    return Slice.join(get(low), get(low + 1));
  }

  void setPair(int low, Slice word) {
    set(low, word.lowByte());
    set(low + 1, word.highByte());
  }

  /** If the register still holds {@code old}, gives it the same byte as part of a wider value. */
  void restate(int register, Slice old, Slice equal) {
    Slice present = bytes[register];
    if (present != null && present.whole == old.whole && present.shift == old.shift) {
      bytes[register] = equal;
    }
  }

  void store() {
    while (unstored != 0) {
      int low = Long.numberOfTrailingZeros(unstored) & ~1;
      Slice word = Slice.join(present(low), present(low + 1));
      script.run(
          low == SP
              ? STACK_POINTER.setter().of(Frame.cpu(), word.value())
              : PAIRS[low / 2].setter().of(Locals.frame(), word.value()));
      unstored &= ~(3L << low);
    }
  }

  private Slice present(int register) {
    Slice known = bytes[register];
    if (known != null) {
      return known;
    }
    Value field =
        register >= SP
            ? STACK_POINTER.of(Frame.cpu()).within(0xFFFF)
            : PAIRS[register / 2].of(Locals.frame()).within(0xFFFF);
    Value pair = script.read(field);
    int other = register ^ 1;
    if (bytes[other] == null) {
      bytes[other] = new Slice(pair, 8 * (other & 1), 8);
    }
    Slice read = new Slice(pair, 8 * (register & 1), 8);
    bytes[register] = read;
    return read;
  }
}
