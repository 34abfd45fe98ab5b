package org.megasim.internal.block.timer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.BlockSocket;
import org.megasim.internal.block.port.AlternateOutput;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.signal.SampledInput;
import org.megasim.internal.ground.signal.Signal;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.time.Event;
import org.megasim.internal.ground.time.Time;

/**
 * A {@link Counter} in time. It catches up when it is touched, and sets an event only for a tick
 * that someone would notice: an unmasked flag, an ADC trigger, a watched pin.
 */
final class Timer {
  /** "External Clock Source": 2.5 to 3.5 cycles from an edge on Tn or ICPn to its effect. */
  static final int PIN_DELAY = 3;

  private static final int CS = 0x07;

  final Counter counter;
  final TimerFlags flags;
  @NotState final CompareTraps traps;

  private final BlockSocket socket;
  private final Prescaler prescaler;
  private final List<AlternateOutput> outputs;
  private final @Nullable SampledInput clockPin;
  private final boolean sixteenBit;
  private final Event nextNoticedTick;

  /** Asynchronous Timer2 has to pass its flags through a synchroniser. */
  private final Event flagsArrive;

  private int controlA;
  private int controlB;
  private ClockSelect source = ClockSelect.STOPPED;
  private long pinEdges;
  private long ticksSeen;
  private boolean anyOutputConnected;
  private int flagDelay;
  private int flagsUnderWay;
  private boolean flagsHeld;

  /** The flags that no tick raises before {@link #nextNoticedTick}. */
  private int foreseen;

  Timer(
      BlockSocket socket,
      TimerLayout layout,
      Prescaler prescaler,
      List<AlternateOutput> outputs,
      @Nullable Signal clockPin) {
    this.socket = socket;
    this.prescaler = prescaler;
    this.outputs = outputs;
    sixteenBit = layout.isSixteenBit();
    counter = new Counter(sixteenBit ? 0xFFFF : 0xFF, outputs.size());
    flags = new TimerFlags(socket, layout, this);
    traps = new CompareTraps(this, layout.number(), socket.probes);
    nextNoticedTick = prescaler.clock.event(this::noticeTick);
    flagsArrive = socket.scheduler.systemClock.event(this::deliverFlags);
    this.clockPin =
        clockPin == null
            ? null
            : new SampledInput(clockPin, socket.clock, PIN_DELAY, this::pinEdge);
    prescaler.add(this);
    outputs.forEach(output -> output.addSource(this::refresh, this::steadyUntil));
    socket.onPowerChange(() -> setControl(controlA, controlB));
    socket.onReset(this::reset);
  }

  int controlA() {
    return controlA;
  }

  int controlB() {
    return controlB;
  }

  /** Arduino's digitalRead and digitalWrite write TCCRnA each time. */
  void setControlA(int a) {
    if (a != controlA) {
      setControl(a, controlB);
    }
  }

  /** TCCRnB, without its reserved and strobe bits. Pulses are timed by starting and stopping. */
  void setControlB(int b) {
    if (Bits.any(b ^ controlB, ~CS)) {
      setControl(controlA, b);
    } else {
      catchUp();
      controlB = b;
      selectSource();
      followControl();
    }
  }

  /** The FOC bits, with channel A's as bit 7. They work only outside the PWM modes. */
  void forceCompare(int strobes) {
    catchUp();
    for (int channel = 0; channel < outputs.size(); channel++) {
      if (Bits.bit(strobes, 7 - channel) && !counter.mode().isPwm()) {
        CompareUnit unit = counter.units[channel];
        boolean before = unit.output;
        unit.match(false);
        outputs.get(channel).drive(unit.output, unit.output != before);
      }
    }
  }

  int count() {
    catchUp();
    return counter.count();
  }

  /** The cycle before which no tick changes a flag or an output. */
  long steadyUntil() {
    return cycleOfTick(counter.quietTicks() + 1);
  }

  /** The count, without catching up, before the cycle that {@link #cycleAbove} gives. */
  int quietCount() {
    return counter.count() + (int) (ticks() - ticksSeen);
  }

  /** The cycle before which the count only rises, and to no more than {@code highest}. */
  long cycleAbove(int highest) {
    return cycleOfTick(counter.ticksUpTo(highest) + 1);
  }

  void setCount(int value) {
    catchUp();
    counter.setCount(value);
    plan();
  }

  int compare(int channel) {
    return counter.compare(channel);
  }

  void setCompare(int channel, int value) {
    catchUp();
    counter.setCompare(channel, value);
    plan();
  }

  void setFlagDelay(int cycles) {
    change(() -> flagDelay = cycles);
  }

  /** While held, flags wait in the synchroniser. */
  void holdFlags(boolean held) {
    flagsHeld = held;
    if (!held && flagsUnderWay != 0 && !flagsArrive.isSet()) {
      flagsArrive.after(flagDelay);
    }
  }

  /** Applies a change at the present cycle. */
  void change(Runnable change) {
    catchUp();
    change.run();
    plan();
  }

  void refresh() {
    catchUp();
    plan();
  }

  /** Whether these flags are up to date, and can be cleared or masked with no new plan. */
  boolean foresees(int bits) {
    return (bits & ~foreseen) == 0;
  }

  void catchUp() {
    long ticks = ticks();
    if (ticks == ticksSeen) {
      return;
    }
    int raised = counter.advance(ticks - ticksSeen, anyOutputConnected);
    ticksSeen = ticks;
    if (raised != 0) {
      raise(raised);
    }
    if (anyOutputConnected) {
      driveOutputs();
    }
  }

  boolean isStarted() {
    return source != ClockSelect.STOPPED;
  }

  /** Called when the prescaler's count has jumped. */
  void countFromNow() {
    ticksSeen = ticks();
    plan();
  }

  private void setControl(int a, int b) {
    catchUp();
    controlA = a;
    controlB = b;
    int wgm = a & 0x03 | b >> 1 & 0x0C;
    counter.configure((sixteenBit ? Waveform.SIXTEEN_BIT : Waveform.EIGHT_BIT).get(wgm), a);
    selectSource();
    connectOutputs();
    followControl();
  }

  private void selectSource() {
    List<ClockSelect> sources = clockPin == null ? ClockSelect.TIMER2 : ClockSelect.WITH_PIN;
    source = socket.isPowered() ? sources.get(controlB & CS) : ClockSelect.STOPPED;
    ticksSeen = ticks();
    if (clockPin != null) {
      clockPin.setEnabled(source.isPin());
    }
    prescaler.update();
  }

  private void followControl() {
    plan();
    if (!socket.probes.areAbsent()) {
      traps.look();
    }
  }

  private void reset() {
    source = ClockSelect.STOPPED;
    ticksSeen = ticks();
    counter.reset();
    traps.forget();
    flags.reset();
    flagsArrive.cancel();
    flagsUnderWay = 0;
    flagsHeld = false;
    flagDelay = 0;
    setControl(0, 0);
  }

  /** A count of the selected source's ticks, from any origin. */
  private long ticks() {
    if (source.tap != 0) {
      return prescaler.count() >> source.tap;
    }
    return source == ClockSelect.UNDIVIDED ? prescaler.clock.now() : pinEdges;
  }

  /** When the source's count reaches {@code ticks}, on the prescaler's clock. */
  private long clockTickOf(long ticks) {
    if (source.tap != 0) {
      return prescaler.tickOf(ticks << source.tap);
    }
    return source == ClockSelect.UNDIVIDED ? ticks : Time.NEVER;
  }

  /** The cycle of the tick that comes {@code ahead} of those seen. */
  private long cycleOfTick(int ahead) {
    long tick = clockTickOf(ticksSeen + ahead);
    return tick == Time.NEVER ? tick : prescaler.clock.cycleOf(tick);
  }

  private void pinEdge(boolean high) {
    if (source == (high ? ClockSelect.PIN_RISING : ClockSelect.PIN_FALLING)) {
      pinEdges++;
      catchUp();
    }
  }

  void raise(int raised) {
    if (flagDelay == 0) {
      flags.raise(raised);
    } else {
      flagsUnderWay |= raised;
      if (!flagsArrive.isSet()) {
        flagsArrive.after(flagDelay);
      }
    }
  }

  private void deliverFlags() {
    if (!flagsHeld) {
      flags.raise(flagsUnderWay);
      flagsUnderWay = 0;
    }
  }

  private void connectOutputs() {
    anyOutputConnected = false;
    for (int channel = 0; channel < outputs.size(); channel++) {
      CompareUnit unit = counter.units[channel];
      outputs.get(channel).drive(unit.output, false);
      outputs.get(channel).connect(unit.isConnected());
      anyOutputConnected |= unit.isConnected();
    }
  }

  private void driveOutputs() {
    for (int channel = 0; channel < outputs.size(); channel++) {
      CompareUnit unit = counter.units[channel];
      if (unit.isConnected()) {
        outputs.get(channel).drive(unit.output, counter.justChanged(unit) && tickedThisCycle());
      }
    }
  }

  private boolean tickedThisCycle() {
    return source.isPin() || prescaler.clock.isThisCycle(clockTickOf(ticksSeen));
  }

  /** Sets the event for the next tick that someone would notice. */
  void plan() {
    planFor(flags.awaited());
  }

  /** A flag that rises now is about to be cleared by its interrupt, and so is awaited again. */
  private void noticeTick() {
    int awaited = flags.awaited();
    catchUp();
    planFor(awaited | flags.awaited());
  }

  private void planFor(int awaited) {
    int noticed = flagDelay != 0 ? Counter.ALL_FLAGS : awaited;
    for (int channel = 0; anyOutputConnected && channel < outputs.size(); channel++) {
      CompareUnit unit = counter.units[channel];
      noticed |= Bits.when(unit.isConnected() && outputs.get(channel).isWatched(), unit.flag);
    }
    foreseen = noticed;
    nextNoticedTick.at(
        noticed == 0 ? Time.NEVER : clockTickOf(ticksSeen + counter.ticksBefore(noticed) + 1));
  }
}
