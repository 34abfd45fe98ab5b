package org.megasim.internal.inspect.check;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Activity;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.Hazard;
import org.megasim.internal.block.cpu.InterruptObserver;
import org.megasim.internal.block.cpu.Probe;
import org.megasim.internal.block.cpu.Trap;
import org.megasim.internal.block.cpu.Vector;
import org.megasim.internal.chip.Chip;
import org.megasim.internal.format.firmware.Symbols;
import org.megasim.internal.ground.bus.DataBus;
import org.megasim.internal.ground.isa.Instruction;
import org.megasim.internal.ground.isa.Opcode;
import org.megasim.internal.ground.isa.Sreg;
import org.megasim.internal.inspect.Target;
import org.megasim.internal.inspect.stack.StackMoves;

/**
 * {@code --check}. Translated code runs as usual, and hands to the interpreter only the accesses
 * that a guard marks, and the stretches in which one of the checks has something to follow.
 */
public final class Checker implements Probe, InterruptObserver {
  private static final int EEDR = 0x40;
  private static final int FIRST_RESULT_REGISTER = 18;

  private final Chip chip;
  private final Cpu cpu;
  private final Findings findings;
  private final StackRules stacks;
  private final FloatingInputs pins;
  private final Definedness definedness;
  private final Tearing tearing;
  private final InterruptRules interrupts;
  private final RegisterRules registers;
  private final WireRules wires;
  private final TrapRules traps;

  /** What blocks and wires have noticed, and waits for an instruction boundary to get a place. */
  private final Queue<Runnable> noticed = new ArrayDeque<>();

  private int address = Access.NONE;
  private int value;

  public Checker(Target target, Consumer<Report> listener) {
    chip = target.chip();
    cpu = chip.cpu;
    cpu.probes.setGuarding(true);
    Symbols symbols = target.symbols();
    findings = new Findings(chip, symbols, listener);
    stacks = new StackRules(findings, target, this::notice);
    pins = new FloatingInputs(findings);
    definedness = new Definedness(findings, pins);
    tearing = new Tearing(findings);
    interrupts = new InterruptRules(findings);
    registers = new RegisterRules(findings, pins);
    wires = new WireRules(findings, target, this::notice);
    traps = new TrapRules(findings, this::notice);
    cpu.probes.setAttached(this, true);
    cpu.interrupts.setObserver(this, true);
  }

  public void ignore(Silencer silencer) {
    findings.silence(silencer);
  }

  public List<Report> reports() {
    return List.copyOf(findings.all);
  }

  public void detach() {
    if (cpu.probes.all().contains(this)) {
      wires.detach();
      stacks.detach();
      cpu.interrupts.setObserver(this, false);
      cpu.probes.setAttached(this, false);
      cpu.probes.setGuarding(false);
    }
  }

  @Override
  public @Nullable Hook hookFor(int pc, Instruction in, int to) {
    if (in.op() == Opcode.BCLR && 1 << in.r() == Sreg.I) {
      return interrupts.turnedOff;
    }
    return in.op().flow.isCall() || StackMoves.endsAt(cpu.program, pc) ? stacks.moved : null;
  }

  @Override
  public boolean needsEveryStep() {
    return definedness.isFollowing()
        || tearing.isFollowing()
        || findings.hasSuspicions()
        || !noticed.isEmpty();
  }

  @Override
  public void beforeStep(int pc, Instruction in) {
    findings.pc = pc;
    placeNoticed();
    address = Access.addressOf(cpu, in);
    definedness.step(in, address);
    if (address == Access.NONE) {
      return;
    }
    tearing.access(address, in.op().stores());
    if (in.op().stores() && Access.usesPointer(in) && !cpu.bus.isInSram(address)) {
      checkPointer(cpu.pair(in.r()));
    }
    if (address < cpu.bus.sramStart) {
      value =
          in.op() == Opcode.SBI
              ? 1 << in.r()
              : in.op() == Opcode.CBI ? 0 : cpu.r[in.d() % cpu.r.length];
      registers.beforeAccess(address, value, in.op().stores());
    }
  }

  @Override
  public void afterStep(int pc, Instruction in) {
    if (in.op().stores() && address < cpu.bus.sramStart) {
      registers.afterWrite(address, value);
      interrupts.afterWrite(address);
    } else if (in.op() == Opcode.SLEEP) {
      registers.afterSleep();
      traps.afterSleep();
    }
    placeNoticed();
    findings.confirmSuspicions();
  }

  @Override
  public void entered(Vector vector, long cycle) {
    findings.pc = cpu.pc;
    placeNoticed();
    tearing.interrupted();
    stacks.interrupted();
    interrupts.entered(vector);
    definedness.pushesReturnAddress();
  }

  @Override
  public void returned(long cycle) {
    tearing.returned();
  }

  @Override
  public void requestsChanged() {
    interrupts.requestsChanged();
  }

  @Override
  public void hazard(Hazard hazard, int detail) {
    if (hazard == Hazard.CONVERTED) {
      pins.converted(detail);
      return;
    }
    notice(
        hazard == Hazard.INTERRUPT_LOST
            ? () -> interrupts.lost(Vector.ofOrdinal(detail))
            : () -> registers.hazard(hazard, detail));
  }

  @Override
  public void trap(Trap trap, int unit, BooleanSupplier lasts) {
    traps.sprung(trap, unit, lasts);
  }

  @Override
  public void activityChanged() {
    if (cpu.activity().hasEnded()) {
      // No instruction follows, and what was noticed may well be why.
      placeNoticed();
    } else if (cpu.activity() == Activity.IN_RESET) {
      tearing.forget();
      pins.converted(-1);
      findings.dropSuspicions();
      notice(registers::checkAll);
    }
  }

  @Override
  public void clockChanged() {
    notice(registers::clockChanged);
  }

  @Override
  public void restored() {
    definedness.assumeAllWritten();
    pins.converted(-1);
    tearing.forget();
    findings.dropSuspicions();

    notice(registers::checkAll);
  }

  private void notice(Runnable finding) {
    // While the CPU sleeps or is held, the first few stand for all.
    if (noticed.size() < Byte.MAX_VALUE) {
      noticed.add(finding);
      cpu.scheduler.interruptEngine();
    }
  }

  private void placeNoticed() {
    while (!noticed.isEmpty()) {
      noticed.remove().run();
    }
  }

  private void checkPointer(int pointer) {
    // avr-libc's eeprom_read_word fills its result registers through a pointer, straight from EEDR.
    Instruction before = cpu.program.at((findings.pc - 1) & cpu.program.pcMask());
    if (before.op() == Opcode.IN
        && before.k() == EEDR
        && address >= FIRST_RESULT_REGISTER
        && address < Instruction.X) {
      return;
    }
    if (address < DataBus.IO_START) {
      findings.atLine(
          Rule.NULL_POINTER,
          () ->
              "A write through the pointer "
                  + pointer
                  + " lands in the CPU's register r"
                  + address);
    } else if (!registers.exists(address)) {
      findings.atLine(
          Rule.WILD_POINTER,
          () ->
              String.format(
                  "A write through a pointer goes to 0x%04x, where there is nothing", address));
    }
  }
}
