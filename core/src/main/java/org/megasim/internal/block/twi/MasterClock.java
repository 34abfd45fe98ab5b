package org.megasim.internal.block.twi;

import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.time.Clock;
import org.megasim.internal.ground.time.Event;

/**
 * "Bit Rate Generator Unit": makes a master's START, clock pulses and STOP. Each half period counts
 * from an edge seen on the line, which gives clock stretching and the synchronisation of masters.
 */
final class MasterClock {
  /** What the control unit hears of. */
  interface Listener {
    void startSent();

    /** SDA has been let go for a STOP, and stays low. */
    void stopBlocked();
  }

  private enum Goal {
    NONE,
    START,
    PULSES,
    STOP
  }

  private enum Phase {
    LOW,
    RELEASED,
    HIGH,
    /** SDA has fallen for a START, and SCL is next. */
    HOLDING_START
  }

  /** On silicon a START takes one period and about this much more. */
  private static final int START_LATENCY = 5;

  @NotState private final Clock clock;
  private final TwiBus bus;
  private final Listener listener;
  private final Event halfPeriodOver;
  private int halfPeriod;
  private Goal goal = Goal.NONE;
  private Phase phase = Phase.LOW;

  MasterClock(Clock clock, TwiBus bus, Listener listener) {
    this.clock = clock;
    this.bus = bus;
    this.listener = listener;
    halfPeriodOver = clock.event(this::halfPeriodOver);
  }

  void setRate(int twbr, int twps) {
    halfPeriod = 8 + (twbr << 2 * twps);
  }

  boolean isIdle() {
    return goal == Goal.NONE;
  }

  boolean isMakingCondition() {
    return goal == Goal.START || goal == Goal.STOP;
  }

  boolean isStopping() {
    return goal == Goal.STOP;
  }

  void start() {
    goal = Goal.START;
    enter(Phase.HIGH, halfPeriod + START_LATENCY);
  }

  // These three begin with SCL low.

  void repeatStart() {
    bus.setData(true);
    begin(Goal.START);
  }

  void pulse() {
    begin(Goal.PULSES);
  }

  void stop() {
    bus.setData(false);
    begin(Goal.STOP);
  }

  /** Stops pulsing, and leaves SCL as it is. */
  void pause() {
    goal = Goal.NONE;
    halfPeriodOver.cancel();
  }

  void release() {
    pause();
    bus.setClock(true);
  }

  boolean isAboutToPulse() {
    return goal == Goal.PULSES && phase == Phase.LOW && halfPeriodOver.isSet();
  }

  // For the BitShortcut. The event waits at the edge after those that are put off.

  void putOff(int edges) {
    halfPeriodOver.at(halfPeriodOver.tick() + (long) edges * halfPeriod);
  }

  /** How many of the edges that were put off belong to earlier cycles. */
  int edgesMissed(int putOff) {
    return putOff - (int) Math.min(putOff, (halfPeriodOver.tick() - clock.now()) / halfPeriod);
  }

  /** Whole pulses leave SCL as it was, so only an odd edge is made. */
  void resume(int missed, int putOff) {
    long next = halfPeriodOver.tick() - (long) (putOff - missed) * halfPeriod;
    if (missed % 2 == 1) {
      halfPeriodOver();
    }
    halfPeriodOver.at(next);
  }

  void clockRose() {
    if (!isIdle() && phase == Phase.RELEASED) {
      enter(Phase.HIGH, halfPeriod);
    }
  }

  void clockFell(boolean ownsBus) {
    if (goal == Goal.PULSES) {
      enter(Phase.LOW, halfPeriod);
      bus.setClock(false);
    } else if (goal == Goal.START && phase == Phase.HOLDING_START) {
      pause();
      bus.setClock(false);
      listener.startSent();
    } else if (goal == Goal.START && !ownsBus) {
      // Another master was too far ahead for the two to start together.
      release();
    } else if (phase == Phase.HIGH) {
      // A condition needs SCL high, so it waits for the next rise.
      phase = Phase.RELEASED;
      halfPeriodOver.cancel();
    }
  }

  private void begin(Goal newGoal) {
    goal = newGoal;
    enter(Phase.LOW, halfPeriod);
  }

  private void enter(Phase next, int cycles) {
    phase = next;
    halfPeriodOver.after(cycles);
  }

  private void halfPeriodOver() {
    if (phase == Phase.LOW) {
      phase = Phase.RELEASED;
      bus.setClock(true);
    } else if (goal == Goal.PULSES || phase == Phase.HOLDING_START) {
      bus.setClock(false);
    } else if (goal == Goal.START) {
      enter(Phase.HOLDING_START, halfPeriod);
      bus.setData(false);
    } else {
      // The STOP is over once it has been seen on the lines, which something may be holding.
      bus.setData(true);
      if (isStopping()) {
        listener.stopBlocked();
      }
    }
  }
}
