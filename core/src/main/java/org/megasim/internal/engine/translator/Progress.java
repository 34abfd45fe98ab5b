package org.megasim.internal.engine.translator;

import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Probe;
import org.megasim.internal.engine.translator.code.Condition;
import org.megasim.internal.engine.translator.code.Member;
import org.megasim.internal.engine.translator.code.Script;
import org.megasim.internal.engine.translator.code.Value;
import org.megasim.internal.ground.isa.Instruction;
import org.objectweb.asm.Label;

/**
 * How far a trace has come, in cycles and in what it has stored.
 *
 * <p>Registers and flags reach the frame as late as they can. A guard that fails therefore goes
 * back to the last place at which all were there, and the interpreter does that stretch again. This
 * holds until the trace does something that cannot be done twice.
 */
final class Progress {
  private static final Member FOLLOW_DEADLINE =
      Member.method(Frame.class, "followDeadline", "(I)I");

  final Script script = new Script();
  final Registers registers = new Registers(script);
  final Status status = new Status(script);

  private final Exits exits;
  private final FlagLiveness liveness;
  private final boolean isSingleStep;

  /** The instruction being translated, and the cycles from the start of the trace to its start. */
  private int pc;

  private int elapsed;

  // The place to go back to, which is nowhere if the pc is negative.
  private int fallbackPc = -1;
  private int fallbackElapsed;
  private @Nullable Label fallback;
  private boolean loadedSinceFallback;

  // The latest check of the deadline, and the cycles into the trace that it vouches for.
  private int timeCheck;
  private int cyclesNeeded;
  private boolean isTimeUnchecked = true;

  /** A single step keeps all flags right, and so may run up to the deadline. */
  Progress(Exits exits, Source source, boolean isSingleStep) {
    this.exits = exits;
    this.isSingleStep = isSingleStep;
    liveness = new FlagLiveness(source);
  }

  int elapsed() {
    return elapsed;
  }

  /** Starts on an instruction, which is left to the interpreter if time may run out. */
  void begin(Step step) {
    pc = step.pc();
    if (isTimeUnchecked) {
      isTimeUnchecked = false;
      storeAll();
      cyclesNeeded = 0;
      timeCheck = guard(Locals.leftAfter(0).isBelow(1));
    }
    need(elapsed);
  }

  void pass(int cycles) {
    elapsed += cycles;
  }

  /** Brings the frame up to date. The present instruction must have changed nothing yet. */
  void storeAll() {
    registers.store();
    status.store(Status.ALL);
    fallBackTo(pc, elapsed);
  }

  /**
   * Leaves to the interpreter if {@code fails}, and returns the position of the jump. The present
   * instruction must have changed nothing yet.
   */
  int guard(Condition fails) {
    if (fallbackPc < 0) {
      storeAll();
    }
    if (fallback == null) {
      fallback = exits.fallback(fallbackPc, fallbackElapsed, !isSingleStep);
    }
    return script.jumpIf(fails, fallback);
  }

  Value load(Value load) {
    loadedSinceFallback = true;
    return script.read(load);
  }

  /** A store can be repeated, unless it may overwrite what was loaded before it. */
  void store(Value store) {
    script.run(store);
    fallbackPc = loadedSinceFallback ? -1 : fallbackPc;
  }

  /** Something has been written that must happen only once. */
  void noteEffect() {
    fallbackPc = -1;
  }

  /** A block is called {@code cycle} into the trace, and no event may come before. */
  void reachBlock(int cycle) {
    need(cycle);
  }

  /** A block has been called, which may have moved the deadline. All flags must be stored. */
  void followDeadline() {
    script.run(FOLLOW_DEADLINE.of(Locals.frame(), Locals.leftAfter(0)).storedIn(Locals.LEFT));
    fallbackPc = -1;
    isTimeUnchecked = true;
  }

  /** Stores what both ways of a branch need, and returns a script that stores the rest for one. */
  Script prepareBranch(Instruction branch) {
    int onwardElapsed = elapsed + branch.cycles();
    int onward = liveAt(branch.next(), onwardElapsed);
    int taken = liveAt(branch.k(), elapsed + branch.cyclesTaken());
    registers.store();
    status.store(onward & taken);
    fallBackTo((status.unstored() & onward) == 0 ? branch.next() : -1, onwardElapsed);
    Script wayOut = new Script();
    status.storeIn(wayOut, taken);
    return wayOut;
  }

  /** Stores what the code at {@code target} needs, which is reached {@code end} into the trace. */
  void prepareJump(int target, int end) {
    registers.store();
    status.store(target == Probe.ANYWHERE ? Status.ALL : liveAt(target, end));
  }

  private int liveAt(int target, int cycles) {
    if (isSingleStep) {
      return Status.ALL;
    }
    int live = liveness.liveAt(target, status.unstored());
    if (liveness.reach() > 0) {
      need(cycles + liveness.reach());
    }
    return live;
  }

  private void need(int cycles) {
    if (cycles > cyclesNeeded) {
      cyclesNeeded = cycles;
      script.revise(timeCheck, Locals.leftAfter(0).isBelow(cycles + 1));
    }
  }

  private void fallBackTo(int place, int cycles) {
    if (place != fallbackPc || cycles != fallbackElapsed) {
      fallback = null;
    }
    fallbackPc = place;
    fallbackElapsed = cycles;
    loadedSinceFallback = false;
  }
}
