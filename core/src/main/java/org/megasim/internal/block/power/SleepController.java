package org.megasim.internal.block.power;

import org.megasim.internal.block.BlockSocket;
import org.megasim.internal.block.clock.ClockSystem;
import org.megasim.internal.block.cpu.Activity;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.power.SleepMode.Domain;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.time.CycleRate;
import org.megasim.internal.ground.time.Event;

/** SMCR, going to sleep and waking up. */
public final class SleepController {
  /** The blocks for which sleep means more than a stopped clock. */
  public interface Listener {
    /** Called while the clocks still run. */
    void fallingAsleep(SleepMode mode);

    /** Called once the clocks run again. */
    void awake(SleepMode mode);
  }

  private enum Stage {
    AWAKE,
    ASLEEP,
    CLOCKS_STARTING,
    CPU_STARTING
  }

  private static final int SE = 0x01;
  private static final int STANDBY_START_UP_CYCLES = 6;

  /** From running clocks to a running CPU, as measured on silicon. */
  private static final int CPU_START_UP_CYCLES = 7;

  private final Cpu cpu;
  private final ClockTree clocks;
  private final ClockSystem clockSystem;
  private final BrownOutSleep brownOut;
  private final Listener listener;
  private final Event clocksStarted;
  private final Event cpuStarted;
  @NotState private boolean needsNoEnable;
  private int control;
  private SleepMode mode = SleepMode.IDLE;
  private Stage stage = Stage.AWAKE;

  public SleepController(
      BlockSocket socket,
      Cpu cpu,
      ClockTree clocks,
      ClockSystem clockSystem,
      BrownOutSleep brownOut,
      Listener listener) {
    this.brownOut = brownOut;
    this.cpu = cpu;
    this.clocks = clocks;
    this.clockSystem = clockSystem;
    this.listener = listener;
    clocksStarted = cpu.scheduler.systemClock.event(this::startClocks);
    cpuStarted = cpu.scheduler.systemClock.event(this::startCpu);
    socket.define("SMCR", 0x53, () -> control, value -> control = value & 0x0F);
    cpu.interrupts.onRequest(this::wakeIfRequested);
    socket.onReset(this::reset);
  }

  /** Makes SLEEP with interrupts off work without SE, which is how tests written for simavr end. */
  public void ignoreSleepEnableWithInterruptsOff() {
    needsNoEnable = true;
  }

  /** Whether the firmware has ended in simavr's way, which no watchdog undoes. */
  public boolean hasEndedAsOnSimavr() {
    return needsNoEnable && stage == Stage.ASLEEP && !cpu.interruptsEnabled();
  }

  /** The mode of the last sleep. */
  public SleepMode mode() {
    return mode;
  }

  public boolean hasBrownOutDetectorOff() {
    return brownOut.detectorOff.isHigh();
  }

  /** The SLEEP instruction. */
  public void sleep() {
    if (Bits.any(control, SE) || (needsNoEnable && !cpu.interruptsEnabled())) {
      cpu.scheduler.catchUp();
      mode = SleepMode.of(control >> 1);
      brownOut.fallAsleep(mode);
      cpu.setActivity(Activity.ASLEEP);
      listener.fallingAsleep(mode);
      clocks.runAsIn(mode);
      stage = Stage.ASLEEP;
      wakeIfRequested();
    }
  }

  /** For a debugger that sends the CPU elsewhere: no start-up time passes. */
  public void wakeAtOnce() {
    if (stage == Stage.ASLEEP || stage == Stage.CLOCKS_STARTING) {
      clocksStarted.cancel();
      startClocks();
    }
    cpuStarted.cancel();
    brownOut.detectorOff.set(false);
    stage = Stage.AWAKE;
    cpu.setActivity(Activity.RUNNING);
  }

  private void reset() {
    control = 0;
    stage = Stage.AWAKE;
    clocksStarted.cancel();
    cpuStarted.cancel();
    clocks.runAsIn(SleepMode.IDLE);
  }

  /** An enabled source wakes the CPU whether or not I is set. */
  private void wakeIfRequested() {
    if (stage != Stage.ASLEEP || (cpu.interrupts.requests() & mode.wakeUpSources) == 0) {
      return;
    }
    stage = Stage.CLOCKS_STARTING;
    if (mode.keeps(Domain.ADC_CLOCK)) {
      startClocks();
      return;
    }
    CycleRate rate = cpu.scheduler.rate;
    long time = rate.timeOf(cpu.scheduler.now);
    long cycle =
        mode.keeps(Domain.MAIN_OSCILLATOR)
            ? cpu.scheduler.now + STANDBY_START_UP_CYCLES
            : rate.cycleFrom(time + clockSystem.wakeUpTime());
    if (hasBrownOutDetectorOff()) {
      cycle = Math.max(cycle, rate.cycleFrom(time + BrownOutSleep.SETTLING_TIME));
      brownOut.detectorOff.set(false);
    }
    clocksStarted.at(cycle);
  }

  private void startClocks() {
    stage = Stage.CPU_STARTING;
    clocks.runAsIn(SleepMode.IDLE);
    listener.awake(mode);
    cpuStarted.after(CPU_START_UP_CYCLES);
  }

  private void startCpu() {
    stage = Stage.AWAKE;
    if (cpu.activity() == Activity.ASLEEP) {
      cpu.setActivity(Activity.RUNNING);
    }
  }
}
