package org.megasim.internal.engine.translator;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.engine.translator.code.Condition;
import org.megasim.internal.engine.translator.code.Member;
import org.megasim.internal.engine.translator.code.Script;
import org.megasim.internal.engine.translator.code.Value;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.isa.Sreg;

/** The flags during one trace, each as the operation that set it last. Sets are masks of SREG. */
final class Status {
  static final int ALL = ~Sreg.I & 0xFF;

  private static final Member FLAGS_OF = Member.function(Frame.class, "flagsOf", "(I)I");
  private static final Member SIGNS_OF = Member.function(Frame.class, "signsOf", "(I)I");

  private final Script script;
  private final @Nullable Operation[] setBy = new Operation[FlagField.ALL.size()];
  private int unstored;

  Status(Script script) {
    this.script = script;
  }

  Value get(FlagField field) {
    Operation operation = setBy[field.ordinal()];
    if (operation == null) {
      Value stored = field.member.of(Locals.frame());
      boolean isBit = field == FlagField.CARRY || field == FlagField.TRANSFER;
      operation = new Operation.Given(script.read(isBit ? stored.within(1) : stored));
      setBy[field.ordinal()] = operation;
    }
    return operation.flag(field);
  }

  @SuppressWarnings("ReferenceEquality") // That very operation, and not one like it.
  boolean isSetBy(FlagField field, @Nullable Operation operation) {
    return operation != null && setBy[field.ordinal()] == operation;
  }

  void set(int flags, Operation operation) {
    for (int i = 0; i < setBy.length; i++) {
      if (Bits.any(flags, FlagField.ALL.get(i).flags)) {
        setBy[i] = operation;
      }
    }
    unstored |= flags;
  }

  void set(int flags, Value value) {
    set(flags, new Operation.Given(value));
  }

  /** BSET or BCLR of any flag but I. */
  void force(int flag, boolean value) {
    switch (flag) {
      case Sreg.C, Sreg.T -> set(flag, Value.of(value ? 1 : 0));
      case Sreg.Z -> set(flag, Value.of(value ? 0 : 1));
      case Sreg.H -> set(flag, Value.of(Bits.when(value, 1 << Frame.H_BIT)));
      default -> {
        Value others = FLAGS_OF.of(get(FlagField.SIGNS)).and(~flag);
        set(Sreg.SVN, SIGNS_OF.of(others.or(Value.of(Bits.when(value, flag)))));
      }
    }
  }

  /** For any flag but I. */
  Condition isSet(int flag) {
    return switch (flag) {
      case Sreg.C -> get(FlagField.CARRY).isNotZero();
      case Sreg.Z -> get(FlagField.NON_ZERO).isZero();
      case Sreg.S -> get(FlagField.SIGNS).isNegative();
      case Sreg.N -> get(FlagField.SIGNS).and(1 << Frame.N_BIT).isNotZero();
      case Sreg.V -> FLAGS_OF.of(get(FlagField.SIGNS)).and(flag).isNotZero();
      case Sreg.H -> get(FlagField.HALF_CARRY).and(1 << Frame.H_BIT).isNotZero();
      default -> get(FlagField.TRANSFER).isNotZero();
    };
  }

  int unstored() {
    return unstored;
  }

  void store(int flags) {
    unstored &= ~storeIn(script, flags);
  }

  /** For a way out of the trace. Returns the flags that it has stored. */
  int storeIn(Script wayOut, int flags) {
    int stored = 0;
    for (int i = 0; (unstored & flags) != 0 && i < setBy.length; i++) {
      FlagField field = FlagField.ALL.get(i);
      if (Bits.any(unstored & flags, field.flags)) {
        wayOut.run(field.member.setter().of(Locals.frame(), get(field)));
        stored |= field.flags;
      }
    }
    return stored;
  }

  /** The frame's flags have been replaced. */
  void forget() {
    Arrays.fill(setBy, null);
    unstored = 0;
  }
}
