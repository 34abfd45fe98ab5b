package org.megasim.internal.engine.lap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.Probes;
import org.megasim.internal.block.cpu.ProgramAccess;
import org.megasim.internal.engine.interpreter.Interpreter;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.bus.DataBus;
import org.megasim.internal.ground.isa.Flow;
import org.megasim.internal.ground.isa.Instruction;
import org.megasim.internal.ground.isa.Opcode;
import org.megasim.internal.ground.isa.Sreg;

/** Follows the interpreter once round a loop, to learn what that lap depends on. */
final class Recorder {
  /** In cycles. */
  private static final int LONGEST_LAP = 6000;

  private static final int ALL_FLAGS = 0xFF;

  private final Cpu cpu;
  private final Interpreter interpreter;
  private final ProgramAccess flash;
  private final Leeway leeway = new Leeway();
  private final Cells cells;
  private final Flags flags;

  /** For each instruction of the lap, its index in the probes' tallies. */
  private final int[] path = new int[LONGEST_LAP];

  private int steps;
  private Polls polls;
  private boolean cameRound;
  private boolean hasAccessedSp;
  private int outermost;
  private long outermostRank;

  Recorder(Cpu cpu, Interpreter interpreter, ProgramAccess flash) {
    this.cpu = cpu;
    this.interpreter = interpreter;
    this.flash = flash;
    cells = new Cells(cpu, leeway);
    flags = new Flags(cpu, cells, leeway);
    polls = new Polls(cpu, flash, leeway);
  }

  /**
   * Executes instructions until the present one comes again, at most up to {@code lastCycle} or the
   * deadline. Returns the lap if the next one would go the same way.
   */
  @Nullable Lap record(Trends trends, long lastCycle) {
    leeway.clear();
    cells.clear(trends);
    flags.clear();
    polls = new Polls(cpu, flash, leeway);
    cameRound = false;
    hasAccessedSp = false;
    steps = 0;
    outermostRank = -1;
    outermost = cpu.pc;
    Lap lap = new Lap(cpu, polls);
    int head = cpu.pc;
    long end = Math.min(Math.min(lastCycle, cpu.cycle + LONGEST_LAP), cpu.scheduler.deadline);
    do {
      int pc = cpu.pc;
      long start = cpu.cycle;
      Instruction in = cpu.program.at(pc);
      if (start >= end
          || !maySkip(pc)
          || !follow(pc, in)
          || cpu.cycle >= Math.min(end, cpu.scheduler.deadline)) {
        return null;
      }
      path[steps++] = 2 * pc + (cpu.cycle - start == in.cycles() ? 0 : 1);
      lap.follow(hasAccessedSp);
      if (hasJumpedBack(pc, in)) {
        noteLoop(pc);
      }
    } while (cpu.pc != head);
    cameRound = true;
    flags.use(flags.inherited());
    return cells.close() && lap.close(cells, leeway, flags.inherited(), tallies()) ? lap : null;
  }

  /**
   * Where the outermost loop of the last recording begins. The least is under way there, so the
   * fewest values are handed from one lap to the next.
   */
  int outermost() {
    return outermost;
  }

  /** After a recording has failed, so that the next may not. */
  void guessCounters() {
    if (cameRound) {
      cells.guessCounters();
    }
  }

  /** Whether the instruction at {@code pc}, which has just run, has closed a loop. */
  boolean hasJumpedBack(int pc, Instruction in) {
    return cpu.pc <= pc && in.op().flow != Flow.RETURN && !in.op().flow.isCall();
  }

  /** The shallowest stack ranks first, then the longest jump. */
  private void noteLoop(int from) {
    long rank = (long) cpu.sp << Integer.SIZE | from - cpu.pc;
    if (rank > outermostRank) {
      outermostRank = rank;
      outermost = cpu.pc;
    }
  }

  private int[] tallies() {
    int[] tallies = new int[cpu.probes.areAbsent() ? 0 : steps];
    int count = 0;
    for (int i = 0; i < tallies.length; i++) {
      if (cpu.probes.isTallied(path[i] / 2)) {
        tallies[count++] = path[i];
      }
    }
    return count == tallies.length ? tallies : Arrays.copyOf(tallies, count);
  }

  private boolean maySkip(int pc) {
    return !cpu.program.isBreakpoint(pc) && (cpu.probes.areAbsent() || !cpu.probes.needStepAt(pc));
  }

  /** Executes the instruction, or not; false if it is none that a lap can repeat. */
  private boolean follow(int pc, Instruction in) {
    Opcode op = in.op();
    int d = in.d();
    int r = in.r();
    switch (op) {
      case ADD, ADC, SUB, SBC -> cells.set(d, flags.add(op, d, r, 0));
      case SUBI, SBCI -> cells.set(d, flags.add(op, d, Flags.NO_REGISTER, in.k()));
      case INC, DEC -> cells.set(d, flags.add(op, d, Flags.NO_REGISTER, 1));
      case CP, CPC -> flags.add(op, d, r, 0);
      case CPI -> flags.add(op, d, Flags.NO_REGISTER, in.k());
      case ADIW, SBIW -> flags.addWord(op, d, in.k());
      case EOR -> compute(op, d, d == r ? Flags.NO_REGISTER : d, d == r ? Flags.NO_REGISTER : r);
      case AND, OR -> {
        if ((op == Opcode.OR || d == r) && (cpu.r[d] | cpu.r[r]) != 0) {
          cells.mix(d, r);
          flags.set(op.flagsWritten);
        } else {
          compute(op, d, d, r);
        }
      }
      case ANDI -> {
        leeway.fixFrom(cells.use(d, null), Integer.numberOfTrailingZeros(in.k() | 0x100));
        compute(op, d, Flags.NO_REGISTER, Flags.NO_REGISTER);
      }
      case ORI, COM, NEG, LSR, ROR, ASR, SWAP -> compute(op, d, d, Flags.NO_REGISTER);
      case MUL, MULS, MULSU, FMUL, FMULS, FMULSU -> {
        compute(op, 0, d, r);
        cells.set(1, null);
      }
      case BLD -> {
        flags.use(Sreg.T);
        compute(op, d, d, Flags.NO_REGISTER);
      }
      case BST -> {
        cells.fix(d);
        flags.set(Sreg.T);
      }
      case BSET, BCLR -> flags.set(1 << r);
      case BRBS, BRBC -> flags.use(1 << r);
      case SBRC, SBRS -> leeway.fixFrom(cells.use(d, null), r);
      case CPSE -> flags.testEquality(d, r);
      case LDI -> cells.set(d, null);
      case MOV -> cells.set(d, cells.get(r));
      case MOVW -> {
        cells.set(d, cells.get(r));
        cells.set(d + 1, cells.get(r + 1));
      }
      case LPM, LPM_POST_INCREMENT, ELPM, ELPM_POST_INCREMENT -> loadProgram(pc, in);
      case IJMP, EIJMP -> pointer(Instruction.Z, false);
      case RJMP, JMP, NOP, BREAK, WDR -> {}
      default -> {
        return access(in);
      }
    }
    interpreter.step();
    return true;
  }

  private boolean access(Instruction in) {
    return switch (in.op()) {
      case IN, LDS -> load(in.k(), in.d());
      case OUT, STS -> store(in.k(), cells.get(in.d()), cpu.r[in.d()]);
      case LD, LD_POST_INCREMENT, LD_PRE_DECREMENT -> load(addressOf(in), in.d());
      case ST, ST_POST_INCREMENT, ST_PRE_DECREMENT -> {
        // The byte may be half of the pointer, so it is taken first.
        Content content = cells.get(in.d());
        yield store(addressOf(in), content, cpu.r[in.d()]);
      }
      case POP -> isRam(cpu.sp + 1) && load(cpu.sp + 1, in.d());
      case PUSH -> isRam(cpu.sp) && store(cpu.sp, cells.get(in.d()), 0);
      case RCALL, CALL -> moveReturnAddress(true);
      case ICALL, EICALL -> {
        pointer(Instruction.Z, false);
        yield moveReturnAddress(true);
      }
      case RET -> moveReturnAddress(false);
      case SBIC, SBIS -> isUnwatched(in.d()) && step() && polls.read(in.d());
      case SBI, CBI ->
          isUnwatched(in.k())
              && polls.rewrite(in.k(), 1 << in.r(), in.op() == Opcode.SBI ? 0xFF : 0)
              && step();
      default -> false;
    };
  }

  /** Anything but a sum: its operands have to stay as they are. */
  private void compute(Opcode op, int result, int a, int b) {
    if (a != Flags.NO_REGISTER) {
      cells.fix(a);
    }
    if (b != Flags.NO_REGISTER) {
      cells.fix(b);
    }
    flags.use(op.flagsRead);
    flags.set(op.flagsWritten);
    cells.set(result, null);
  }

  private int pointer(int low, boolean moves) {
    cells.fix(low);
    cells.fix(low + 1);
    if (moves) {
      cells.set(low, null);
      cells.set(low + 1, null);
    }
    return cpu.pair(low);
  }

  private int addressOf(Instruction in) {
    int step = in.op().pointerStep();
    return (pointer(in.r(), step != 0) + (step < 0 ? step : in.k())) & 0xFFFF;
  }

  private void loadProgram(int pc, Instruction in) {
    Opcode op = in.op();
    boolean isExtended = op == Opcode.ELPM || op == Opcode.ELPM_POST_INCREMENT;
    int address = pointer(Instruction.Z, op != Opcode.LPM && op != Opcode.ELPM);
    polls.readFlash(Bits.when(isExtended, cpu.rampz << 16) | address, pc);
    cells.set(in.d(), null);
  }

  private boolean load(int address, int register) {
    if (!isUnwatched(address) || address < DataBus.IO_START) {
      return false;
    }
    if (isRam(address)) {
      cells.set(register, cells.get(address));
      return step();
    }
    flags.use(address == Cpu.SREG ? ALL_FLAGS : 0);
    interpreter.step();
    Digit count = polls.readCount(address);
    cells.set(register, count);
    return count != null || accessInCpu(address) || polls.read(address);
  }

  private boolean store(int address, @Nullable Content content, int value) {
    if (!isUnwatched(address) || address < DataBus.IO_START) {
      return false;
    }
    if (isRam(address)) {
      cells.set(address, content);
      return step();
    }
    leeway.fix(cells.use(content, null));
    flags.set(address == Cpu.SREG ? ALL_FLAGS : 0);
    return (accessInCpu(address) || polls.rewrite(address, 0xFF, value)) && step();
  }

  private boolean moveReturnAddress(boolean pushes) {
    for (int i = 0; i < cpu.program.returnAddressBytes(); i++) {
      int address = pushes ? cpu.sp - i : cpu.sp + 1 + i;
      if (!isRam(address) || !isUnwatched(address)) {
        return false;
      }
      if (pushes) {
        cells.set(address, null);
      } else {
        cells.fix(address);
      }
    }
    return step();
  }

  private boolean step() {
    interpreter.step();
    return true;
  }

  private boolean isRam(int address) {
    return cpu.bus.isInSram(address);
  }

  /** {@link Lap} compares these itself. */
  private boolean accessInCpu(int address) {
    hasAccessedSp |= address == Cpu.SPL || address == Cpu.SPH;
    return address >= Cpu.RAMPZ && address <= Cpu.SREG;
  }

  private boolean isUnwatched(int address) {
    byte[] guards = cpu.probes.guards;
    return address < guards.length && !Bits.any(guards[address], Probes.WATCHPOINT);
  }
}
