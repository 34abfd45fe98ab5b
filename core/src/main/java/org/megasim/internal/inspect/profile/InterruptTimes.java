package org.megasim.internal.inspect.profile;

import java.util.Arrays;
import org.megasim.internal.block.cpu.Activity;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.Probe;
import org.megasim.internal.block.cpu.SkippedLaps;
import org.megasim.internal.block.cpu.Vector;
import org.megasim.internal.format.firmware.Symbols;
import org.megasim.internal.ground.isa.Instruction;
import org.megasim.internal.ground.isa.Sreg;

/** How long interrupts wait and take, and how long they are off. */
final class InterruptTimes {
  private static final int VECTORS = Vector.values().length;

  final Probe.Hook onFlagChange = (pc, to, cycle) -> followFlag(pc, cycle);

  private final Cpu cpu;
  private final long[] counts = new long[VECTORS];
  private final long[] waitingSince = new long[VECTORS];
  private final long[] worstLatencies = new long[VECTORS];
  private final long[] worstDurations = new long[VECTORS];
  private long requests;

  /** The time from a reset to the first SEI does not count, neither as off nor as waiting. */
  private boolean hasBooted;

  private long offSince = -1;
  private int offAt;
  private long longestOff;
  private int longestOffAt;

  InterruptTimes(Cpu cpu) {
    this.cpu = cpu;
  }

  static boolean mayChangeI(Instruction in) {
    return switch (in.op()) {
      case BSET, BCLR -> 1 << in.r() == Sreg.I;
      case OUT, STS -> in.k() == Cpu.SREG;
      default -> false;
    };
  }

  void restart() {
    offSince = -1;
    hasBooted = cpu.interruptsEnabled() && cpu.activity() != Activity.IN_RESET;
    requests = cpu.interrupts.requests();
    Arrays.fill(waitingSince, cpu.cycle);
  }

  void requestsChanged() {
    for (long raised = cpu.interrupts.requests() & ~requests; raised != 0; raised &= raised - 1) {
      waitingSince[Long.numberOfTrailingZeros(raised)] = cpu.scheduler.now;
    }
    requests = cpu.interrupts.requests();
  }

  void entered(Vector vector, int handler, long cycle) {
    int number = vector.ordinal();
    counts[number]++;
    worstLatencies[number] = Math.max(worstLatencies[number], cycle - waitingSince[number]);
    waitingSince[number] = cycle;
    noteFlag(false, handler, cycle);
  }

  void ended(Vector vector, long enteredAt, long duration, long cycle) {
    int number = vector.ordinal();
    worstDurations[number] = Math.max(worstDurations[number], duration);
    // A request that still stands, as UDRE's may, waits anew.
    if ((requests >> number & 1) != 0 && waitingSince[number] == enteredAt) {
      waitingSince[number] = cycle;
    }
  }

  void returned(long cycle) {
    noteFlag(true, 0, cycle);
  }

  boolean areOff() {
    return offSince >= 0;
  }

  /** Interrupts have not been off all that time if each lap turns them on. */
  void lapsSkipped(SkippedLaps laps) {
    if (areOff() && !cpu.interruptsEnabled() && laps.enableInterrupts()) {
      offSince += laps.cycles();
    }
  }

  /** Takes in a stretch with interrupts off, whether or not it ends at {@code cycle}. */
  void noteOffUntil(long cycle) {
    if (offSince >= 0 && cycle - offSince > longestOff) {
      longestOffAt = offAt;
      longestOff = cycle - offSince;
    }
  }

  void addTo(ProfileReport report, Symbols symbols) {
    for (Vector vector : cpu.interrupts.vectors.all()) {
      int number = vector.ordinal();
      if (counts[number] > 0) {
        report.interrupts.put(
            cpu.interrupts.vectors.name(vector),
            new ProfileReport.Interrupt(
                counts[number], worstLatencies[number], worstDurations[number]));
      }
    }
    report.longestOff = new ProfileReport.Extreme(longestOff, symbols.describe(2 * longestOffAt));
  }

  private void followFlag(int pc, long cycle) {
    noteFlag(cpu.interruptsEnabled(), pc, cycle);
  }

  private void noteFlag(boolean on, int pc, long cycle) {
    if (on && !hasBooted) {
      hasBooted = true;
      Arrays.fill(waitingSince, cycle);
    } else if (on && offSince >= 0) {
      noteOffUntil(cycle);
      offSince = -1;
    } else if (!on && hasBooted && offSince < 0) {
      offSince = cycle;
      offAt = pc;
    }
  }
}
