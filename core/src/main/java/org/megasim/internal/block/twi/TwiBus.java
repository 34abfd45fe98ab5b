package org.megasim.internal.block.twi;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.megasim.internal.block.port.PortPin;
import org.megasim.internal.block.port.Takeover;
import org.megasim.internal.ground.signal.Tap;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.time.Event;
import org.megasim.internal.ground.time.Scheduler;
import org.megasim.internal.ground.time.Time;

/**
 * "SCL and SDA Pins": pulls the lines low, and finds START, STOP and clock edges on them. What the
 * TWI does itself is seen at once; an edge from outside must first outlast the spike filter.
 */
final class TwiBus {
  /** What happens on the lines, whoever caused it. */
  interface Listener {
    void started();

    void stopped();

    void clockRose(boolean dataHigh);

    void clockFell();
  }

  private static final long LONGEST_SPIKE = 50 * Time.NANOSECOND;

  private final Scheduler scheduler;
  private final Event filtered;
  private final PortPin scl;
  private final PortPin sda;
  private final Listener listener;
  private final Tap sclTap;
  private final Tap sdaTap;
  private boolean sclHigh;
  private boolean sdaHigh;

  // When a line left the level above, if it is still in the filter.
  private long sclMovedAt = Time.NEVER;
  private long sdaMovedAt = Time.NEVER;

  @NotState private boolean pulling;
  @NotState private long clockEdges;
  private boolean busy;
  private boolean clockPulled;
  private boolean clockStretched;

  TwiBus(Scheduler scheduler, PortPin scl, PortPin sda, Listener listener) {
    this.scheduler = scheduler;
    filtered = scheduler.systemClock.event(this::filterRanOut);
    this.scl = scl;
    this.sda = sda;
    this.listener = listener;
    sclTap = scl.onChange(this::padsChanged);
    sdaTap = sda.onChange(this::padsChanged);
  }

  void setEnabled(boolean enabled) {
    sclTap.setOpen(false);
    sdaTap.setOpen(false);
    sclMovedAt = Time.NEVER;
    sdaMovedAt = Time.NEVER;
    filtered.cancel();
    busy = false;
    clockPulled = false;
    clockStretched = false;
    for (PortPin pin : List.of(scl, sda)) {
      pin.takeOver(enabled ? Takeover.PULLED_UP : Takeover.NONE);
      pin.drive(false, false);
      pin.connect(enabled);
    }
    sclHigh = scl.isPadHigh();
    sdaHigh = sda.isPadHigh();
    sclTap.setOpen(enabled);
    sdaTap.setOpen(enabled);
  }

  /** Whether no transfer is under way and nothing holds a line down. */
  boolean isFree() {
    return !busy && sclHigh && sdaHigh;
  }

  /** Stops waiting for the STOP of a transfer that may never have one. */
  void forgetTransfer() {
    busy = false;
  }

  boolean isHeldLow() {
    return !sclHigh || !sdaHigh;
  }

  /** Tells later whether SCL has stood still since now. */
  BooleanSupplier standsStill() {
    long before = clockEdges;
    return () -> clockEdges == before;
  }

  boolean isClockHigh() {
    return sclHigh;
  }

  /** Whether no edge is in the filter. */
  boolean isSettled() {
    return !filtered.isSet();
  }

  void countPulses(int count) {
    clockEdges += 2L * count;
  }

  void setData(boolean high) {
    pull(sda, !high);
  }

  /** The master's own clock. */
  void setClock(boolean high) {
    clockPulled = !high;
    pull(scl, clockPulled || clockStretched);
  }

  void stretchClock(boolean stretch) {
    clockStretched = stretch;
    pull(scl, clockPulled || clockStretched);
  }

  /** A released line has a pull-up: the bus needs one, and boards have it. */
  private void pull(PortPin pin, boolean low) {
    if (pin.isOutput() == low) {
      return;
    }
    boolean wasPulling = pulling;
    pulling = true;
    pin.takeOver(low ? Takeover.OUTPUT : Takeover.PULLED_UP);
    pulling = wasPulling;
  }

  private void padsChanged() {
    if (pulling && Math.min(sclMovedAt, sdaMovedAt) == Time.NEVER) {
      seeClock();
      seeData();
      return;
    }
    long now = scheduler.realTime.instant();
    passEdgesUpTo(now - LONGEST_SPIKE);
    if (pulling && sclMovedAt == Time.NEVER) {
      seeClock();
    }
    if (pulling && sdaMovedAt == Time.NEVER) {
      seeData();
    }
    sclMovedAt = scl.isPadHigh() == sclHigh ? Time.NEVER : Math.min(sclMovedAt, now);
    sdaMovedAt = sda.isPadHigh() == sdaHigh ? Time.NEVER : Math.min(sdaMovedAt, now);
    planFilter();
  }

  private void filterRanOut() {
    passEdgesUpTo(scheduler.rate.timeOf(scheduler.now) - LONGEST_SPIKE);
    planFilter();
  }

  /** Waits for the cycle after the one in which a spike would have ended. */
  private void planFilter() {
    long first = Math.min(sclMovedAt, sdaMovedAt);
    filtered.at(
        first == Time.NEVER ? Time.NEVER : scheduler.realTime.cycleOf(first + LONGEST_SPIKE) + 1);
  }

  /** Takes the edges that came by {@code time} out of the filter, the earlier first. */
  private void passEdgesUpTo(long time) {
    while (Math.min(sclMovedAt, sdaMovedAt) <= time) {
      // Data that moves together with the clock belongs to the clock's low half.
      if (sclMovedAt < sdaMovedAt || (sclMovedAt == sdaMovedAt && sclHigh)) {
        sclMovedAt = Time.NEVER;
        clockMoved();
      } else {
        sdaMovedAt = Time.NEVER;
        dataMoved();
      }
    }
  }

  private void seeClock() {
    if (scl.isPadHigh() != sclHigh) {
      clockMoved();
    }
  }

  private void seeData() {
    if (sda.isPadHigh() != sdaHigh) {
      dataMoved();
    }
  }

  private void clockMoved() {
    sclHigh = !sclHigh;
    clockEdges++;
    if (sclHigh) {
      listener.clockRose(sdaHigh);
    } else {
      listener.clockFell();
    }
  }

  private void dataMoved() {
    sdaHigh = !sdaHigh;
    if (sclHigh) {
      busy = !sdaHigh;
      if (busy) {
        listener.started();
      } else {
        listener.stopped();
      }
    }
  }
}
