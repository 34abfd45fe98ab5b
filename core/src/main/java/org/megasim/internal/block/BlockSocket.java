package org.megasim.internal.block;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.megasim.internal.block.cpu.Activity;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.Interrupts;
import org.megasim.internal.block.cpu.Probes;
import org.megasim.internal.block.cpu.Vector;
import org.megasim.internal.ground.bus.DataBus;
import org.megasim.internal.ground.bus.Register;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.time.ClockDomain;
import org.megasim.internal.ground.time.Scheduler;

/** A block's connections to the chip: clock, registers, interrupts, reset and its PRR bit. */
public final class BlockSocket {
  public final Scheduler scheduler;

  /** Stands still while a sleep mode or the block's PRR bit stops it. */
  public final ClockDomain clock;

  @NotState public final Probes probes;

  @NotState private final Supplier<Activity> activity;
  private final DataBus bus;
  private final Interrupts interrupts;
  private final List<Runnable> resetActions;
  private final List<Register> registers = new ArrayList<>();
  private final List<Runnable> powerListeners = new ArrayList<>();
  private boolean reduced;
  private boolean selfClocked;

  /** {@code resetActions} is the chip's list of what a reset does, in order. */
  public BlockSocket(Cpu cpu, ClockDomain clock, List<Runnable> resetActions) {
    this.scheduler = cpu.scheduler;
    this.bus = cpu.bus;
    this.interrupts = cpu.interrupts;
    this.probes = cpu.probes;
    this.activity = cpu::activity;
    this.clock = clock;
    this.resetActions = resetActions;
  }

  public Register define(String name, int address, IntSupplier reader, IntConsumer writer) {
    Register register = bus.define(name, address, reader, writer);
    registers.add(register);
    return register;
  }

  public void request(Vector vector, boolean standing) {
    interrupts.request(vector, standing);
  }

  public void onTaken(Vector vector, Runnable acknowledge) {
    interrupts.onTaken(vector, acknowledge);
  }

  /** {@code action} runs at power-on and as each reset begins. */
  public void onReset(Runnable action) {
    resetActions.add(action);
  }

  /** Halts the CPU for {@code cycles} after the present instruction. */
  public void stallCpu(int cycles) {
    bus.stall(cycles);
  }

  /** Whether a sleep mode or the block's PRR bit has stopped its clock. */
  public boolean isUnclocked() {
    return !clock.isRunning();
  }

  /**
   * Whether the registers are held at their initial values. What comes in at power-on has been
   * there all through the reset.
   */
  public boolean isInReset() {
    return activity.get() == Activity.IN_RESET || scheduler.now == 0;
  }

  public boolean isPowered() {
    return !reduced || selfClocked;
  }

  public void onPowerChange(Runnable listener) {
    powerListeners.add(listener);
  }

  /** The block's PRR bit. */
  public void setPowerReduced(boolean bit) {
    setPower(bit, selfClocked);
  }

  /** A block that runs from a clock of its own is out of its PRR bit's reach. */
  public void setSelfClocked(boolean ownClock) {
    setPower(reduced, ownClock);
  }

  private void setPower(boolean prrBit, boolean ownClock) {
    scheduler.catchUp();
    boolean wasPowered = isPowered();
    reduced = prrBit;
    selfClocked = ownClock;
    if (isPowered() != wasPowered) {
      clock.setGateOpen(isPowered());
      registers.forEach(register -> register.setAccessible(isPowered()));
      powerListeners.forEach(Runnable::run);
    }
  }
}
