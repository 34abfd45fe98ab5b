package org.megasim.internal.engine.translator;

import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.Probe;
import org.megasim.internal.engine.translator.code.Condition;
import org.megasim.internal.engine.translator.code.Member;
import org.megasim.internal.engine.translator.code.Script;
import org.megasim.internal.engine.translator.code.Value;
import org.megasim.internal.ground.isa.Instruction;
import org.megasim.internal.ground.isa.Opcode;
import org.megasim.internal.ground.isa.Sreg;

/** Translates one trace: its branches, and each instruction in turn. */
final class TraceWriter {
  private static final Member SREG = Member.field(Cpu.class, "sreg", int.class);
  private static final Member EIND = Member.field(Cpu.class, "eind", int.class);
  private static final Member SEI = Member.method(Frame.class, "enableInterrupts", "(I)V");
  private static final Member AWAITS_LAP = Member.method(Frame.class, "awaitsLap", "(II)Z");
  private static final Member WDR = Member.method(Frame.class, "resetWatchdog", "(I)V");

  private final Exits exits;
  private final Source source;
  private final Profile profile;
  private final Trace trace;
  private final boolean isSingleStep;
  private final Progress progress;
  private final Script script;
  private final Registers registers;
  private final ArithmeticWriter arithmetic;
  private final MemoryWriter memory;
  private final StackWriter stack;
  private final ProbeWriter probes;

  TraceWriter(Exits exits, Source source, Profile profile, Trace trace, boolean isSingleStep) {
    this.exits = exits;
    this.source = source;
    this.profile = profile;
    this.trace = trace;
    this.isSingleStep = isSingleStep;
    progress = new Progress(exits, source, isSingleStep);
    script = progress.script;
    registers = progress.registers;
    SramWriter sram = new SramWriter(progress, source);
    arithmetic = new ArithmeticWriter(registers, progress.status);
    memory = new MemoryWriter(progress, sram, source);
    stack = new StackWriter(registers, sram, source);
    probes = new ProbeWriter(progress, source);
  }

  Script write() {
    if (!isSingleStep && source.isLapHead(trace.entry())) {
      Value isAwaited = AWAITS_LAP.of(Locals.frame(), Value.of(trace.entry()), Locals.leftAfter(0));
      script.jumpIf(isAwaited.isNotZero(), exits.fallback(trace.entry(), 0, false));
    }
    for (Step step : trace.steps()) {
      Instruction in = step.instruction();
      int end = progress.elapsed() + in.cycles();
      progress.begin(step);
      writeStep(step, end);
      if (!in.op().flow.canFallThrough()) {
        return script;
      }
      probes.write(script, step, false, in.next(), end);
      progress.pass(in.cycles());
    }
    int next = trace.last().instruction().next();
    progress.prepareJump(next, progress.elapsed());
    goTo(script, next, progress.elapsed());
    return script;
  }

  private void writeStep(Step step, int end) {
    Instruction in = step.instruction();
    switch (in.op()) {
      case RJMP, JMP, RCALL, CALL -> jumpOrCall(step, end);
      case IJMP, EIJMP, ICALL, EICALL -> jumpOrCallThroughZ(step, end);
      case RET, RETI -> goAnywhere(step, stack.popReturnAddress(), end);
      case BRBS -> branch(step, isSet(1 << in.r()));
      case BRBC -> branch(step, isSet(1 << in.r()).negated());
      case CPSE ->
          branch(step, registers.get(in.d()).value().isEqualTo(registers.get(in.r()).value()));
      case SBRS -> branch(step, registers.get(in.d()).test(in.r()).isNotZero());
      case SBRC -> branch(step, registers.get(in.d()).test(in.r()).isZero());
      case SBIS -> branch(step, memory.read(in.d(), end - 1).test(in.r()).isNotZero());
      case SBIC -> branch(step, memory.read(in.d(), end - 1).test(in.r()).isZero());

      case IN, LDS -> registers.set(in.d(), memory.read(in.k(), end - 1));
      case OUT, STS -> memory.write(in.k(), registers.get(in.d()), end);
      case LD, LD_POST_INCREMENT, LD_PRE_DECREMENT, ST, ST_POST_INCREMENT, ST_PRE_DECREMENT ->
          memory.accessThroughPointer(in, profile.pointerLeavesSram(step.pc()), end);
      case PUSH -> stack.push(in.d());
      case POP -> stack.pop(in.d());
      case LPM -> memory.loadProgram(step, false, false);
      case LPM_POST_INCREMENT -> memory.loadProgram(step, false, true);
      case ELPM -> memory.loadProgram(step, true, false);
      case ELPM_POST_INCREMENT -> memory.loadProgram(step, true, true);

      case SBI, CBI -> memory.writeBit(in.k(), 1 << in.r(), in.op() == Opcode.SBI, end);
      case BSET, BCLR -> setFlag(1 << in.r(), in.op() == Opcode.BSET, end);

      case WDR -> callFrame(WDR, end);
      case NOP, BREAK -> {}
      default -> arithmetic.write(in);
    }
  }

  private Condition isSet(int flag) {
    return flag == Sreg.I ? cpuSreg().and(flag).isNotZero() : progress.status.isSet(flag);
  }

  private void setFlag(int flag, boolean value, int end) {
    if (flag != Sreg.I) {
      progress.status.force(flag, value);
    } else if (value) {
      memory.guardAgainstInterrupt(Value.of(flag));
      script.run(SEI.of(Locals.frame(), Locals.leftAfter(end)));
      progress.noteEffect();
    } else {
      script.run(SREG.setter().of(Frame.cpu(), cpuSreg().and(~flag)));
      progress.noteEffect();
    }
  }

  /** I is the one flag that stays in the CPU. */
  private Value cpuSreg() {
    return script.read(SREG.of(Frame.cpu()));
  }

  private void callFrame(Member method, int end) {
    progress.reachBlock(end);
    progress.storeAll();
    script.run(method.of(Locals.frame(), Locals.leftAfter(end)));
    progress.noteEffect();
    progress.followDeadline();
  }

  private void branch(Step step, Condition taken) {
    Instruction in = step.instruction();
    int end = progress.elapsed() + in.cyclesTaken();
    Script wayOut = progress.prepareBranch(in);
    probes.write(wayOut, step, true, in.k(), end);
    goTo(wayOut, in.k(), end);
    script.leaveIf(taken, wayOut);
  }

  private void jumpOrCall(Step step, int end) {
    Instruction in = step.instruction();
    if (in.op().flow.isCall()) {
      stack.pushReturnAddress(in.next());
    }
    progress.prepareJump(in.k(), end);
    probes.write(script, step, false, in.k(), end);
    BitWait wait = isSingleStep ? null : BitWait.of(trace, source);
    if (wait != null) {
      wait.write(script, end);
    }
    if (in.op().flow.isCall() && !exits.dispatch.isEntry(in.k())) {
      exits.call(script, Value.of(in.k()), in.next(), end);
    } else {
      goTo(script, in.k(), end);
    }
  }

  private void jumpOrCallThroughZ(Step step, int end) {
    Instruction in = step.instruction();
    if (in.op().flow.isCall()) {
      stack.pushReturnAddress(in.next());
    }
    Value target = registers.pair(Instruction.Z).value();
    if (in.op() == Opcode.EIJMP || in.op() == Opcode.EICALL) {
      target = target.or(script.read(EIND.of(Frame.cpu())).shiftedLeft(16));
    }
    goAnywhere(step, target.and(source.pcMask()), end);
  }

  private void goTo(Script way, int target, int end) {
    if (!exits.dispatch.isEntry(target) && (source.isEntry(target) || profile.isFunction(target))) {
      exits.jumpOut(way, target, end);
    } else {
      exits.goTo(way, target, end);
    }
  }

  private void goAnywhere(Step step, Value target, int end) {
    progress.prepareJump(Probe.ANYWHERE, end);
    script.run(target.storedIn(Locals.PC));
    probes.write(script, step, false, Probe.ANYWHERE, end);
    Instruction in = step.instruction();
    int guess = profile.lastTarget(step.pc());
    if (in.op() == Opcode.RETI) {
      script.run(SEI.of(Locals.frame(), Locals.leftAfter(end)));
      progress.followDeadline();
    }
    if (in.op().flow.isCall() && !exits.dispatch.isEntry(guess)) {
      exits.call(script, Locals.pc(), in.next(), end);
    } else {
      exits.goToPc(script, in.op(), guess, end);
    }
  }
}
