package org.megasim.internal.engine.translator;

import static org.objectweb.asm.Opcodes.BALOAD;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.ControlInstructions;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.Probe;
import org.megasim.internal.block.cpu.Probes;
import org.megasim.internal.block.cpu.ProgramAccess;
import org.megasim.internal.engine.lap.LapSkipper;
import org.megasim.internal.engine.translator.code.Condition;
import org.megasim.internal.engine.translator.code.Member;
import org.megasim.internal.engine.translator.code.Value;
import org.megasim.internal.ground.bus.DataBus;
import org.megasim.internal.ground.bus.Register;
import org.megasim.internal.ground.isa.Instruction;
import org.megasim.internal.ground.isa.Sreg;
import org.megasim.internal.ground.time.Scheduler;

/**
 * What translated code works on and calls. It keeps the flags apart, each in the form that is
 * cheapest to produce, and they are in SREG only while no region runs. Time is a count of the
 * cycles that are left until a limit, which is never later than the deadline.
 */
final class Frame extends RegisterPairs {
  /** In {@link #signs}, the bits that hold N and N xor V. S is the sign of the whole value. */
  static final int N_BIT = 7;

  static final int N_XOR_V_BIT = 8;

  /** In {@link #halfCarry}, the bit that holds H. */
  static final int H_BIT = 4;

  /** Regions come back this often at least, so that the engine sees which of them are busy. */
  private static final int MAX_CYCLES_LEFT = 1 << 15;

  private static final Member CPU = Member.field(Frame.class, "cpu", Cpu.class);
  private static final Member GUARDS = Member.field(Frame.class, "guards", byte[].class);

  /** C, as 0 or 1. */
  int carry;

  /** Zero if Z is set. */
  int nonZero;

  /** The result as a signed number with room to overflow, which gives S, V and N. */
  int signs;

  /** The carries into each bit of the result. */
  int halfCarry;

  /** T, as 0 or 1. */
  int transfer;

  /** The cycles left, between regions. */
  int left;

  /** The region that last handed an instruction to the interpreter. */
  Region stoppedIn = Region.NONE;

  final Cpu cpu;
  final byte[] sram;
  final IntSupplier[] readers;
  final IntConsumer[] writers;
  final LapSkipper laps;
  final byte[] guards;
  long[] tallies = {};
  Probe.Hook[] hooks = {};

  private final @Nullable Region[] regions;
  private final Scheduler scheduler;
  private final ProgramAccess flash;
  private final Runnable watchdogReset;
  private final SramByte sramByte;
  private byte @Nullable [] unlockedFlash;
  private long deadline;
  private long limit;

  Frame(Cpu cpu, ControlInstructions control, RegionTable table, LapSkipper laps) {
    regions = table.byEntry;
    this.cpu = cpu;
    guards = cpu.probes.guards;
    sram = cpu.bus.sram;
    sramByte = new SramByte(sram);
    readers = cpu.bus.readers;
    writers = cpu.bus.writers;
    this.laps = laps;
    scheduler = cpu.scheduler;
    flash = control.flash();
    watchdogReset = control.watchdogReset();
  }

  static Value cpu() {
    return CPU.of(Locals.frame());
  }

  static Condition isGuarded(Value address, boolean writes) {
    return Value.apply(BALOAD, GUARDS.of(Locals.frame()), address)
        .and(guardMask(writes))
        .isNotZero();
  }

  /** Whether {@code address} is r0 to r31, SP or SREG, of which a region holds its own copies. */
  static boolean isInCpu(int address) {
    return address < DataBus.IO_START || (address >= Cpu.SPL && address <= Cpu.SREG);
  }

  void takeFromCpu() {
    take(cpu.r);
    takeFlags(cpu.sreg);
    unlockedFlash = flash.unlockedBytes();
    left = setLimit(cpu.cycle);
  }

  void returnToCpu() {
    giveBack(cpu.r);
    cpu.sreg = sreg();
    cpu.cycle = cycle();
  }

  /** The present cycle, between regions. */
  long cycle() {
    return cycleAt(left);
  }

  int indexOf(Probe.Hook hook) {
    if (!Arrays.asList(hooks).contains(hook)) {
      hooks = Arrays.copyOf(hooks, hooks.length + 1);
      hooks[hooks.length - 1] = hook;
    }
    return Arrays.asList(hooks).indexOf(hook);
  }

  // The rest is called by translated code.

  Region regionAt(int pc) {
    Region region = regions[pc];
    return region == null ? Region.NONE : region;
  }

  long cycleAt(int cyclesLeft) {
    return limit - cyclesLeft;
  }

  void setTime(int cyclesLeft) {
    scheduler.now = cycleAt(cyclesLeft);
  }

  /** Gives the count for the same cycle, after the deadline may have moved. */
  int followDeadline(int cyclesLeft) {
    return scheduler.deadline == deadline ? cyclesLeft : setLimit(cycleAt(cyclesLeft));
  }

  boolean awaitsLap(int pc, int cyclesLeft) {
    return laps.awaits(pc, cycleAt(cyclesLeft));
  }

  /**
   * The cycles of the coming laps that would read the same at {@code address}. One more read is
   * left before the limit, since reading may bring the block up to date.
   */
  int skipPolls(int address, int lapCycles, int leftAtNextRead) {
    Register register = cpu.bus.registerAt(address);
    long steady = register == null ? 0 : register.steadyUntil() - cycleAt(leftAtNextRead);
    int spare = (int) Math.max(0, Math.min(steady, leftAtNextRead - 2L * lapCycles));
    return (spare + lapCycles - 1) / lapCycles * lapCycles;
  }

  int sreg() {
    return cpu.sreg & Sreg.I
        | transfer * Sreg.T
        | halfCarry << 1 & Sreg.H
        | flagsOf(signs)
        | ((nonZero | -nonZero) >>> 31 ^ 1) * Sreg.Z
        | carry;
  }

  void writeSreg(int value, int cyclesLeft) {
    cpu.writeSreg(value, cycleAt(cyclesLeft));
    takeFlags(value);
  }

  static int flagsOf(int signs) {
    int negative = signs >> N_BIT & 1;
    int overflow = negative ^ signs >> N_XOR_V_BIT & 1;
    return negative * Sreg.N | overflow * Sreg.V | (signs >>> 31) * Sreg.S;
  }

  static int signsOf(int sreg) {
    int negative = sreg >> 2 & 1;
    int overflow = sreg >> 3 & 1;
    return negative << N_BIT | (negative ^ overflow) << N_XOR_V_BIT | sreg >> 4 << 31;
  }

  /** The mask of I while a request stands, or else 0. */
  int flagIfRequested() {
    return cpu.interrupts.requests() == 0 ? 0 : Sreg.I;
  }

  void enableInterrupts(int cyclesLeft) {
    cpu.enableInterrupts(cycleAt(cyclesLeft));
  }

  void resetWatchdog(int cyclesLeft) {
    setTime(cyclesLeft);
    watchdogReset.run();
  }

  /** Whether a pointer may reach {@code address} without leaving translated code. */
  boolean isPlain(int address, boolean writes) {
    return address < guards.length
        && !isInCpu(address)
        && (guards[address] & guardMask(writes)) == 0;
  }

  IntSupplier readerOf(int address) {
    return address < readers.length ? readers[address] : sramByte.at(address - readers.length);
  }

  IntConsumer writerOf(int address) {
    return address < writers.length ? writers[address] : sramByte.at(address - writers.length);
  }

  /** No region runs while self-programming is under way, so only lock bits can be in the way. */
  int loadProgram(int address, int pc) {
    byte[] bytes = unlockedFlash;
    return bytes == null ? flash.load(address, pc) : bytes[address & bytes.length - 1] & 0xFF;
  }

  void tally(int index) {
    tallies[index]++;
  }

  /** For a hook, which may want to follow the frame pointer. */
  void showFramePointer() {
    setPair(cpu.r, Instruction.Y, r28);
  }

  private int setLimit(long cycle) {
    deadline = scheduler.deadline;
    int cyclesLeft = (int) Math.max(0, Math.min(deadline - cycle, MAX_CYCLES_LEFT));
    limit = cycle + cyclesLeft;
    return cyclesLeft;
  }

  private void takeFlags(int sreg) {
    carry = sreg & Sreg.C;
    nonZero = ~sreg & Sreg.Z;
    signs = signsOf(sreg);
    halfCarry = sreg >> 1;
    transfer = sreg >> 6 & 1;
  }

  private static int guardMask(boolean writes) {
    return Probes.WATCHPOINT | (writes ? Probes.GUARD_WRITE : Probes.GUARD_READ);
  }
}
