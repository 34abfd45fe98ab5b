package org.megasim.internal.block.twi;

import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.port.PortPin;
import org.megasim.internal.ground.signal.Drive;
import org.megasim.internal.ground.signal.I2cSink;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.time.Scheduler;
import org.megasim.internal.ground.time.Time;

/**
 * Puts off the edges of a byte that a master sends, while nothing could tell. No target answers
 * before the eighth clock falls, so up to there the bits are a function of time. It never lasts
 * beyond a run, and so is no part of a snapshot.
 */
final class BitShortcut {
  private static final int QUIET_EDGES = 15;

  @NotState private final Scheduler scheduler;
  @NotState private final ControlUnit unit;
  @NotState private final PortPin scl;
  @NotState private final PortPin sda;
  @NotState private final Runnable makeUp = this::makeUp;
  @NotState private final Runnable makeLastEdges = this::makeLastEdges;
  @NotState private boolean isOpen;
  @NotState private int edgesMissed;

  BitShortcut(Scheduler scheduler, ControlUnit unit, PortPin scl, PortPin sda) {
    this.scheduler = scheduler;
    this.unit = unit;
    this.scl = scl;
    this.sda = sda;
    scl.addSource(this::refresh, this::steadyUntil);
    sda.addSource(this::refresh, this::steadyUntil);
  }

  /** While the first bit is on SDA, and SCL is still low. */
  void openIfUnnoticed() {
    I2cSink sink = scl.i2cSink();
    if (scheduler.mayLag()
        && isLeftAlone(scl, sink)
        && isLeftAlone(sda, sink)
        && (sink == null || sink.canWait(sda))) {
      setOpen(true);
      unit.clock.putOff(QUIET_EDGES);
      scheduler.lag(makeUp);
    }
  }

  /** Whether only the TWI and the sink watch the pin, and nothing but a pull-up is on it. */
  private static boolean isLeftAlone(PortPin pin, @Nullable I2cSink sink) {
    Drive outside = pin.outside();
    return pin.hasWatchers(1, sink == null ? 0 : 1)
        && !pin.isSeized()
        && (outside.isOpen() || (!outside.isStrong() && outside.volts() == pin.highVolts()));
  }

  private void refresh() {
    if (isOpen) {
      scheduler.catchUp();
    }
  }

  private long steadyUntil() {
    return isOpen ? 0 : Time.NEVER;
  }

  private void makeUp() {
    setOpen(false);
    edgesMissed = unit.clock.edgesMissed(QUIET_EDGES);
    I2cSink sink = scl.i2cSink();
    int bits = edgesMissed / 2;
    if (sink == null) {
      makeLastEdges();
    } else {
      sink.clockIn(unit.data >> 8 - bits, bits, makeLastEdges);
    }
    scl.backdate();
    sda.backdate();
  }

  private void makeLastEdges() {
    unit.passSentBits(edgesMissed / 2);
    unit.clock.resume(edgesMissed, QUIET_EDGES);
  }

  private void setOpen(boolean open) {
    isOpen = open;
    scl.letWatchersLag(open);
    sda.letWatchersLag(open);
  }
}
