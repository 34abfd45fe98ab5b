package org.megasim.internal.engine.lap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.SkippedLaps;

/**
 * One way round a loop, and all that decides it. Whenever the CPU is at its head with the same
 * inputs, each further lap goes that way until an event comes or a reading leaves its bounds.
 */
final class Lap {
  /** For {@link #skip}: the inputs are others. */
  static final long DIFFERENT = -1;

  private final Cpu cpu;
  private final Polls polls;
  private final long start;
  private final int sreg;
  private final int sp;
  private final int pages;

  /** Where the probes stand, which a lap has to leave as it is. */
  private final @Nullable List<Object> places;

  private int[] tallies = {};

  private boolean enablesInterrupts;
  private int cycles;
  private int flagsUsed;
  private boolean usesStack;
  private Input[] constants = {};
  private Outlook outlook;
  private int changedInput = -1;

  /** The last laps are run, not skipped, and so give all that a lap overwrites its final value. */
  private int lapsToRun;

  /** Begins a lap at the present instruction. */
  Lap(Cpu cpu, Polls polls) {
    this.cpu = cpu;
    this.polls = polls;
    start = cpu.cycle;
    sreg = cpu.sreg;
    sp = cpu.sp;
    pages = pages();
    places = cpu.probes.places();
    outlook = new Outlook(cpu, new Bound[0], new Variable[0], new Polls.Count[0]);
  }

  /** After each instruction. A lap that leaves the stack alone fits whoever has called it. */
  void follow(boolean hasAccessedSp) {
    enablesInterrupts |= cpu.interruptsEnabled();
    usesStack |= hasAccessedSp || cpu.sp != sp;
  }

  /** Ends the lap, and returns whether the CPU is as it began. */
  boolean close(Cells cells, Leeway leeway, int inheritedFlags, int[] tallied) {
    tallies = tallied;
    cycles = (int) (cpu.cycle - start);
    flagsUsed = inheritedFlags;
    constants = cells.constants();
    outlook = new Outlook(cpu, leeway.bounds(), cells.variables(), polls.counts());
    // A probe has to see the stretch from one lap into the next.
    lapsToRun = cells.keepsStaleCopy() || !cpu.probes.areAbsent() ? 2 : 1;
    return isCpuAsRecorded();
  }

  /** Fewer cycles than these leave no lap to skip. */
  int cyclesNeeded() {
    return (lapsToRun + 1) * cycles;
  }

  /** How many cycles could be skipped if no event came. */
  long reach() {
    long end = polls.steadyUntil();
    if (end <= cpu.cycle || !outlook.update()) {
      return 0;
    }
    return Math.min(outlook.laps * cycles, outlook.timersEnd(end) - cpu.cycle);
  }

  /** Notes the input, if any, that has last kept this lap from fitting. */
  void blame(Trends trends) {
    if (changedInput >= 0) {
      trends.note(changedInput);
    }
  }

  /**
   * At the lap's head, skips as many as it can. Returns the cycle before which there is no use in
   * trying again, or {@link #DIFFERENT}.
   */
  long skip() {
    if (enablesInterrupts && cpu.interrupts.requests() != 0) {
      return cpu.cycle + 1;
    }
    if (!areConstantsAsRecorded() || !isCpuAsRecorded()) {
      return DIFFERENT;
    }
    cpu.scheduler.advanceTo(cpu.cycle);
    long end = Math.min(cpu.scheduler.deadline, polls.steadyUntil());
    if (end - cpu.cycle < cyclesNeeded()) {
      return Math.max(end, cpu.cycle + 1);
    }
    if (!outlook.update()) {
      return DIFFERENT;
    }
    long laps = Math.min(outlook.laps, (outlook.timersEnd(end) - cpu.cycle) / cycles) - lapsToRun;
    if (laps <= 0) {
      return cpu.cycle + 1;
    }
    if (!polls.areAsRecorded()) {
      return DIFFERENT;
    }
    pass(laps);
    return cpu.cycle + cyclesNeeded() - cycles + 1;
  }

  private void pass(long laps) {
    outlook.advanceCounters(laps);
    for (int index : tallies) {
      cpu.probes.tallies[index] += laps;
    }
    if (!cpu.probes.areAbsent()) {
      cpu.probes.lapsSkipped(new SkippedLaps(cpu.cycle, laps, cycles, enablesInterrupts));
    }
    cpu.cycle += laps * cycles;
  }

  private boolean areConstantsAsRecorded() {
    changedInput = -1;
    for (Input input : constants) {
      if (Cells.valueAt(cpu, input.address) != input.value) {
        changedInput = input.address;
        return false;
      }
    }
    return true;
  }

  private boolean isCpuAsRecorded() {
    return ((cpu.sreg ^ sreg) & flagsUsed) == 0
        && (cpu.sp == sp || !usesStack)
        && pages() == pages
        && places != null
        && (cpu.probes.areAbsent() || places.equals(cpu.probes.places()));
  }

  private int pages() {
    return cpu.eind << 8 | cpu.rampz;
  }
}
