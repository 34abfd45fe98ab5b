package org.megasim.internal.engine.lap;

import org.megasim.internal.block.cpu.Cpu;

/** Works out, from the present values of a lap's readings, how long they stay within its bounds. */
final class Outlook {
  private static final long MOST_LAPS = 1 << 24;
  private static final long MOST_TICKS = 1 << 16;

  private final Cpu cpu;
  private final Bound[] bounds;
  private final Variable[] variables;
  private final Polls.Count[] counts;

  /** How far each reading is from its recorded value. */
  private final long[] distances = new long[Digit.MAX_READINGS];

  /** How many laps from now on begin with the counters within the bounds. */
  long laps;

  /** How many more ticks each timer may count. */
  private long ticks;

  /** Whether the readings were within the bounds at the last update. */
  private boolean fits;

  Outlook(Cpu cpu, Bound[] bounds, Variable[] variables, Polls.Count[] counts) {
    this.cpu = cpu;
    this.bounds = bounds;
    this.variables = variables;
    this.counts = counts;
  }

  /** Returns false if a reading is out of bounds already. The timers must be counting quietly. */
  boolean update() {
    boolean isSame = fits && counts.length == 0;
    for (Variable variable : variables) {
      long distance = variable.distance(cpu);
      isSame &= distance == distances[variable.reading];
      distances[variable.reading] = distance;
    }
    for (Polls.Count count : counts) {
      distances[count.reading()] = (long) count.register().quietCount() - count.value();
    }
    fits = isSame || applyBounds();
    return fits;
  }

  /** The cycle from which a timer may be out of bounds. */
  long timersEnd(long latest) {
    long end = latest;
    for (Polls.Count count : counts) {
      int highest = (int) (count.value() + distances[count.reading()] + ticks);
      end = Math.min(end, count.register().cycleAbove(highest));
    }
    return end;
  }

  void advanceCounters(long skipped) {
    for (Variable variable : variables) {
      if (variable.stride != 0) {
        variable.advance(cpu, skipped);
      }
    }
  }

  private boolean applyBounds() {
    laps = MOST_LAPS;
    ticks = MOST_TICKS;
    for (Bound bound : bounds) {
      if (!apply(bound)) {
        return false;
      }
    }
    return true;
  }

  private boolean apply(Bound bound) {
    long moved = 0;
    long perLap = 0;
    for (Variable variable : variables) {
      moved += bound.slopes[variable.reading] * distances[variable.reading];
      perLap += bound.slopes[variable.reading] * variable.stride;
    }
    // Two readings of a timer need not be of the same tick, so their slopes do not cancel.
    long risePerTick = 0;
    long fallPerTick = 0;
    for (Polls.Count count : counts) {
      long slope = bound.slopes[count.reading()];
      moved += slope * distances[count.reading()];
      risePerTick += Math.max(0, slope);
      fallPerTick += Math.max(0, -slope);
    }
    long above = bound.highest - moved;
    long under = moved - bound.lowest;
    if (above < 0 || under < 0) {
      return false;
    }
    if (perLap != 0) {
      laps = Math.min(laps, (perLap > 0 ? above : under) / Math.abs(perLap) + 1);
      above = 0;
      under = 0;
    }
    ticks = risePerTick == 0 ? ticks : Math.min(ticks, above / risePerTick);
    ticks = fallPerTick == 0 ? ticks : Math.min(ticks, under / fallPerTick);
    return true;
  }
}
