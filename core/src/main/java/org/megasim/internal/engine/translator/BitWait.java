package org.megasim.internal.engine.translator;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.engine.translator.code.Member;
import org.megasim.internal.engine.translator.code.Script;
import org.megasim.internal.engine.translator.code.Value;
import org.megasim.internal.ground.isa.Instruction;

/**
 * A trace that only waits for one bit of a register, as after each byte of the SPI. Such a wait is
 * too short to repay leaving translated code, so its laps are skipped in place.
 */
record BitWait(int address, int readCycle) {
  private static final Member SKIP = Member.method(Frame.class, "skipPolls", "(III)I");

  /** Null unless the trace is a test of the bit and a jump back. */
  static @Nullable BitWait of(Trace trace, Source source) {
    List<Step> steps = trace.steps();
    Instruction first = steps.get(0).instruction();
    int address =
        switch (first.op()) {
          case SBIC, SBIS -> steps.size() == 2 ? first.d() : -1;
          case IN, LDS -> steps.size() == 3 && testsBit(steps.get(1)) ? first.k() : -1;
          default -> -1;
        };
    return trace.last().instruction().spinsAt(trace.entry())
            && source.isFixedIo(address)
            && !source.hasProbes()
        ? new BitWait(address, first.cycles() - 1)
        : null;
  }

  /** At the end of a lap. */
  void write(Script script, int lapCycles) {
    Value leftAtNextRead = Locals.leftAfter(lapCycles + readCycle);
    Value skipped = SKIP.of(Locals.frame(), Value.of(address), Value.of(lapCycles), leftAtNextRead);
    script.run(Locals.leftAfter(0).minus(skipped).storedIn(Locals.LEFT));
  }

  private static boolean testsBit(Step step) {
    return switch (step.instruction().op()) {
      case SBRC, SBRS -> true;
      default -> false;
    };
  }
}
