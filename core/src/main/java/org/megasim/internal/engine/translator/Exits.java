package org.megasim.internal.engine.translator;

import static org.objectweb.asm.Opcodes.IRETURN;

import java.util.ArrayList;
import java.util.List;
import org.megasim.internal.engine.translator.code.Code;
import org.megasim.internal.engine.translator.code.Member;
import org.megasim.internal.engine.translator.code.Script;
import org.megasim.internal.engine.translator.code.Value;
import org.megasim.internal.ground.isa.Opcode;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/**
 * The ways out of a trace: to another trace of the region, to another region, to the engine, to the
 * interpreter.
 */
final class Exits {
  static final Member RUN =
      Member.method(Region.class, "run", "(" + Type.getDescriptor(Frame.class) + "II)I");

  private static final Member REGION_AT =
      Member.method(Frame.class, "regionAt", "(I)" + Type.getDescriptor(Region.class));
  private static final Member LEFT = Member.field(Frame.class, "left", int.class);
  private static final Member STOPPED_IN = Member.field(Frame.class, "stoppedIn", Region.class);

  /** Firmware may call without ever returning, and the JVM's stack is not endless. */
  private static final int MAX_DEPTH = 24;

  private record Stub(Label label, Script script) {}

  /** Returns {@link Locals#PC}. */
  private final Label leave = new Label();

  /** The same, and tells the engine that the time was spent in this region. */
  private final Label stop = new Label();

  final Dispatch dispatch;
  private final List<Stub> stubs = new ArrayList<>();

  Exits(Plan plan, Profile profile) {
    dispatch = new Dispatch(plan, profile, leave);
  }

  /** A label that hands the instruction at {@code pc} to a single step, or to the interpreter. */
  Label fallback(int pc, int elapsed, boolean mayStep) {
    Stub stub = new Stub(new Label(), new Script());
    stubs.add(stub);
    pass(stub.script, elapsed);
    Label step = mayStep ? dispatch.singleStepAt(pc) : null;
    if (step == null) {
      stub.script.run(Value.of(~pc).storedIn(Locals.PC));
    }
    stub.script.jump(step == null ? stop : step);
    return stub.label;
  }

  void goTo(Script script, int pc, int elapsed) {
    pass(script, elapsed);
    if (!dispatch.isEntry(pc)) {
      script.run(Value.of(pc).storedIn(Locals.PC));
    }
    script.jump(dispatch.labelOf(pc));
  }

  /** Goes on at {@link Locals#PC}, which is likely to be {@code guess}. */
  void goToPc(Script script, Opcode op, int guess, int elapsed) {
    pass(script, elapsed);
    if (op == Opcode.RETI) {
      // Events do not stop a handler, so this is where its time is seen.
      script.jump(stop);
      return;
    }
    jumpIfAt(script, guess);
    script.jump(op == Opcode.RET ? dispatch.afterReturn : dispatch.anywhere);
  }

  /** Runs a function of another region as a call of the JVM, whose return the host predicts. */
  void call(Script script, Value function, int returnAddress, int elapsed) {
    runNested(script, function, elapsed);
    jumpIfAt(script, returnAddress);
    script.jump(leave);
  }

  /** Goes on in another region without going back to the engine. */
  void jumpOut(Script script, int pc, int elapsed) {
    runNested(script, Value.of(pc), elapsed);
    script.jump(dispatch.afterReturn);
  }

  void writeEntry(Code code) {
    code.compute(LEFT.of(Locals.frame()).storedIn(Locals.LEFT));
    code.jump(Locals.depth().isBelow(MAX_DEPTH).negated(), leave);
    dispatch.write(code);
  }

  void writeWaysOut(Code code) {
    for (Stub stub : stubs) {
      code.place(stub.label);
      stub.script.writeTo(code);
    }
    code.place(stop);
    code.compute(STOPPED_IN.setter().of(Locals.frame(), Locals.region()));
    code.place(leave);
    code.compute(LEFT.setter().of(Locals.frame(), Locals.leftAfter(0)));
    code.compute(Value.apply(IRETURN, Locals.pc()));
  }

  private static void runNested(Script script, Value pc, int elapsed) {
    script.run(LEFT.setter().of(Locals.frame(), Locals.leftAfter(elapsed)));
    Value region = REGION_AT.of(Locals.frame(), pc);
    script.run(RUN.of(region, Locals.frame(), pc, Locals.depth().plus(1)).storedIn(Locals.PC));
    script.run(LEFT.of(Locals.frame()).storedIn(Locals.LEFT));
  }

  private void jumpIfAt(Script script, int pc) {
    if (dispatch.isEntry(pc)) {
      script.jumpIf(Locals.pc().isEqualTo(Value.of(pc)), dispatch.labelOf(pc));
    }
  }

  private static void pass(Script script, int elapsed) {
    if (elapsed != 0) {
      script.run(Locals.leftAfter(elapsed).storedIn(Locals.LEFT));
    }
  }
}
