package org.megasim.internal.cli;

import java.time.Duration;
import java.util.Optional;
import org.megasim.Simulation;
import org.megasim.internal.chip.Chip;
import org.megasim.internal.debug.Internals;
import org.megasim.internal.time.Time;

/** The chip time and the cycle at which a run ends at the latest. */
record Limits(Duration start, Duration time, long firstCycle, long cycles) {
  private static final Duration END = Time.toDuration(Time.END);

  /** Counts from where {@code simulation} is: power-on, or a restored state. */
  static Limits from(Simulation simulation, Optional<Duration> time, Optional<Long> cycles) {
    Duration end =
        time.map(simulation.time()::plus).filter(sum -> sum.compareTo(END) < 0).orElse(END);
    return new Limits(simulation.time(), end, simulation.cycles(), cycles.orElse(Long.MAX_VALUE));
  }

  boolean exist() {
    return !time.equals(END) || cycles != Long.MAX_VALUE;
  }

  /** The engine translates no more than a run of this length can repay. */
  void announceTo(Simulation simulation) {
    Chip chip = Internals.of(simulation).chip();
    long inTime = chip.scheduler.rate.cycleFrom(Time.of(time)) - firstCycle;
    chip.translator()
        .ifPresent(engine -> engine.expectEndBy(firstCycle + Math.min(cycles, inTime)));
  }

  boolean areReached(Simulation simulation) {
    return cyclesLeft(simulation) == 0 || simulation.time().compareTo(time) >= 0;
  }

  double fractionUsed(Simulation simulation) {
    double ofTime =
        (double) simulation.time().minus(start).toNanos() / (double) time.minus(start).toNanos();
    return exist()
        ? Math.max(ofTime, (double) (simulation.cycles() - firstCycle) / (double) cycles)
        : 0;
  }

  long cyclesLeft(Simulation simulation) {
    return Math.max(0, cycles - (simulation.cycles() - firstCycle));
  }
}
