package org.megasim.internal.engine.translator;

import static org.objectweb.asm.Opcodes.AALOAD;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.engine.translator.code.Member;
import org.megasim.internal.engine.translator.code.Script;
import org.megasim.internal.engine.translator.code.Value;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.bus.DataBus;
import org.megasim.internal.ground.isa.Instruction;
import org.objectweb.asm.Type;

/**
 * Translates accesses to the data space and the flash. Times are cycles into the trace. No event
 * falls inside a trace, so an I/O access need only tell the scheduler its cycle.
 */
final class MemoryWriter {
  private static final Member READERS = Member.field(Frame.class, "readers", IntSupplier[].class);
  private static final Member WRITERS = Member.field(Frame.class, "writers", IntConsumer[].class);
  private static final Member GET = Member.method(IntSupplier.class, "getAsInt", "()I");
  private static final Member ACCEPT = Member.method(IntConsumer.class, "accept", "(I)V");
  private static final Member SET_TIME = Member.method(Frame.class, "setTime", "(I)V");
  private static final Member READ_SREG = Member.method(Frame.class, "sreg", "()I");
  private static final Member WRITE_SREG = Member.method(Frame.class, "writeSreg", "(II)V");
  private static final Member I_IF_REQUESTED = Member.method(Frame.class, "flagIfRequested", "()I");
  private static final Member IS_PLAIN = Member.method(Frame.class, "isPlain", "(IZ)Z");
  private static final Member READER_OF =
      Member.method(Frame.class, "readerOf", "(I)" + Type.getDescriptor(IntSupplier.class));
  private static final Member WRITER_OF =
      Member.method(Frame.class, "writerOf", "(I)" + Type.getDescriptor(IntConsumer.class));
  private static final Member LOAD = Member.method(Frame.class, "loadProgram", "(II)I");
  private static final Member RAMPZ = Member.field(Cpu.class, "rampz", int.class);

  private final Progress progress;
  private final Script script;
  private final Registers registers;
  private final SramWriter sram;
  private final Source source;

  MemoryWriter(Progress progress, SramWriter sram, Source source) {
    this.progress = progress;
    script = progress.script;
    registers = progress.registers;
    this.sram = sram;
    this.source = source;
  }

  /** The byte at a fixed address. */
  Slice read(int address, int cycle) {
    guard(address, false);
    if (source.isSram(address)) {
      return sram.load(Value.of(address - source.sramStart()));
    }
    progress.reachBlock(cycle);
    if (address != Cpu.SREG && Frame.isInCpu(address)) {
      return registers.get(registerAt(address));
    }
    progress.storeAll();
    if (address == Cpu.SREG) {
      progress.noteEffect();
      return Slice.ofByte(script.read(READ_SREG.of(Locals.frame()).within(0xFF)));
    }
    Value value = callReader(address, cycle);
    progress.followDeadline();
    return Slice.ofByte(value);
  }

  /** Writes to a fixed address, in an instruction that ends at {@code end}. */
  void write(int address, Slice value, int end) {
    guard(address, true);
    if (source.isSram(address)) {
      sram.store(Value.of(address - source.sramStart()), value);
      return;
    }
    progress.reachBlock(end);
    if (address == Cpu.SREG) {
      guardAgainstInterrupt(value.value());
      progress.status.forget();
      script.run(WRITE_SREG.of(Locals.frame(), value.value(), Locals.leftAfter(end)));
      progress.noteEffect();
    } else if (address == Cpu.SPH && source.spMask() != 0xFFFF) {
      registers.set(registerAt(address), Slice.ofByte(value.value().and(source.spMask() >> 8)));
    } else if (Frame.isInCpu(address)) {
      registers.set(registerAt(address), value);
    } else {
      progress.storeAll();
      setTime(end);
      callWriter(address, value.value());
    }
  }

  /**
   * Before SREG gets the I flag of {@code sreg}. The interpreter takes over if that lets a request
   * through, so that here the deadline cannot move.
   */
  void guardAgainstInterrupt(Value sreg) {
    progress.guard(I_IF_REQUESTED.of(Locals.frame()).and(sreg).isNotZero());
  }

  /** SBI or CBI. */
  void writeBit(int address, int mask, boolean set, int end) {
    guard(address, true);
    progress.reachBlock(end);
    progress.storeAll();
    int kept = source.bitsWrittenBack(address) & ~mask;
    Value others = Value.of(0);
    if (kept == 0) {
      setTime(end);
    } else {
      others = callReader(address, end).and(kept);
    }
    callWriter(address, others.or(Value.of(Bits.when(set, mask))));
  }

  /** LD or ST. {@code leavesSram} if it has been seen to, as Arduino's pointers to ports do. */
  void accessThroughPointer(Instruction in, boolean leavesSram, int end) {
    int step = in.op().pointerStep();
    Value pointer = registers.pair(in.r()).raw();
    Value address = pointer.plus(step < 0 ? step : in.k());
    Slice stored = in.op().stores() ? registers.get(in.d()) : null;
    Slice loaded = null;
    if (address.isConstant() && source.isFixedIo(address.constant())) {
      if (stored == null) {
        loaded = read(address.constant(), end - 1);
      } else {
        write(address.constant(), stored, end);
      }
    } else if (leavesSram) {
      loaded = accessAnywhere(address.and(0xFFFF), stored, end - 1);
    } else if (stored == null) {
      loaded = sram.load(sram.indexOf(address, false));
    } else {
      sram.store(sram.indexOf(address, true), stored);
    }
    if (step != 0) {
      registers.setPair(in.r(), Slice.ofWord(pointer.plus(step)));
    }
    if (loaded != null) {
      registers.set(in.d(), loaded);
    }
  }

  /** LPM or ELPM. */
  void loadProgram(Step step, boolean extended, boolean increments) {
    Value address = registers.pair(Instruction.Z).value();
    if (extended) {
      address = address.or(script.read(RAMPZ.of(Frame.cpu())).shiftedLeft(16));
    }
    Value loaded = script.read(LOAD.of(Locals.frame(), address, Value.of(step.pc())));
    if (increments) {
      registers.setPair(Instruction.Z, Slice.ofWord(address.plus(1)));
    }
    if (increments && extended) {
      Value page = address.plus(1).shiftedRight(16).and(source.rampzMask());
      script.run(RAMPZ.setter().of(Frame.cpu(), page));
      progress.noteEffect();
    }
    registers.set(step.instruction().d(), Slice.ofByte(loaded));
  }

  private @Nullable Slice accessAnywhere(Value address, @Nullable Slice stored, int lastCycle) {
    progress.reachBlock(lastCycle + 1);
    progress.storeAll();
    progress.guard(IS_PLAIN.of(Locals.frame(), address, Value.of(stored == null ? 0 : 1)).isZero());
    Slice loaded = null;
    if (stored == null) {
      setTime(lastCycle);
      loaded = Slice.ofByte(script.call(GET.of(READER_OF.of(Locals.frame(), address))));
    } else {
      setTime(lastCycle + 1);
      script.run(ACCEPT.of(WRITER_OF.of(Locals.frame(), address), stored.value()));
    }
    progress.noteEffect();
    progress.followDeadline();
    return loaded;
  }

  private void guard(int address, boolean writes) {
    if (source.hasChangingGuards()) {
      progress.guard(Frame.isGuarded(Value.of(address), writes));
    }
  }

  // Each access has a call of its own, so that HotSpot sees one target there.

  private Value callReader(int address, int cycle) {
    setTime(cycle);
    return script.call(GET.of(handler(READERS, address)).within(0xFF));
  }

  private void callWriter(int address, Value value) {
    script.run(ACCEPT.of(handler(WRITERS, address), value));
    progress.noteEffect();
    progress.followDeadline();
  }

  private void setTime(int cycle) {
    script.run(SET_TIME.of(Locals.frame(), Locals.leftAfter(cycle)));
  }

  private static Value handler(Member table, int address) {
    return Value.apply(AALOAD, table.of(Locals.frame()), Value.of(address));
  }

  private static int registerAt(int address) {
    return address < DataBus.IO_START ? address : Registers.SP + address - Cpu.SPL;
  }
}
