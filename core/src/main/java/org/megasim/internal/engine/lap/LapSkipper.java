package org.megasim.internal.engine.lap;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.ProgramAccess;
import org.megasim.internal.engine.interpreter.Interpreter;
import org.megasim.internal.ground.isa.Instruction;
import org.megasim.internal.ground.time.Time;

/**
 * Decides where and when laps are recorded and skipped. Now and then it searches for a loop that
 * repeats. That gets a head, at which the engines call it from then on.
 */
public final class LapSkipper {
  /** The cycles of a search, in which there is room to come upon a long lap and record it. */
  private static final int SEARCH = 8000;

  // The cycles that pass for each cycle of searching, at first and in the end.
  private static final int LEAST_PATIENCE = 4;
  private static final int MOST_PATIENCE = 4000;

  // What things cost, in cycles of translated code.
  private static final int VISIT = 100;
  private static final int RECORDED_CYCLE = 20;
  private static final int RECORDING = 1000;

  private final Cpu cpu;
  private final Interpreter interpreter;
  private final ProgramAccess flash;
  private final IntConsumer onNewHead;

  private final @Nullable Head[] byAddress;
  private final List<Head> heads = new ArrayList<>();

  private @Nullable Recorder recorder;
  private long nextSearch = (long) LEAST_PATIENCE * SEARCH;
  private long patience = LEAST_PATIENCE;
  private long latestCycle;
  private long skippedCycles;
  private boolean isEager;

  public LapSkipper(Cpu cpu, Interpreter interpreter, ProgramAccess flash, IntConsumer onNewHead) {
    this.cpu = cpu;
    this.interpreter = interpreter;
    this.flash = flash;
    this.onNewHead = onNewHead;
    byAddress = new Head[cpu.program.pcMask() + 1];
  }

  /** For tests of translated code, since a search is interpreted. */
  public void neverSearch() {
    nextSearch = Time.NEVER;
  }

  /** For tests: skips whatever it can, whether or not that pays. */
  public void beEager() {
    isEager = true;
    nextSearch = 0;
  }

  /** How many of the cycles so far were in laps that were skipped. */
  public long skippedCycles() {
    return skippedCycles;
  }

  public boolean isHead(int pc) {
    return byAddress[pc] != null;
  }

  /** Whether the engines should stop for a visit before the instruction at {@code pc}. */
  public boolean awaits(int pc, long cycle) {
    Head head = byAddress[pc];
    return head != null && cycle >= head.nextVisit;
  }

  public BitSet heads() {
    BitSet addresses = new BitSet();
    for (Head head : heads) {
      addresses.set(head.pc);
    }
    return addresses;
  }

  public void adopt(BitSet others) {
    for (int pc = others.nextSetBit(0); pc >= 0; pc = others.nextSetBit(pc + 1)) {
      if (!isHead(pc)) {
        addHead(pc, new Trends());
      }
    }
  }

  /** The program or its observers have changed, or time has gone back. */
  public void forgetLaps() {
    for (Head head : heads) {
      head.lap = null;
      head.nextVisit = 0;
    }
  }

  /** Visits a head or searches for one, if it is time to. Returns whether it was. */
  public boolean act() {
    if (cpu.cycle < latestCycle) {
      forgetLaps();
      nextSearch -= latestCycle - cpu.cycle;
    }
    latestCycle = cpu.cycle;
    Head head = byAddress[cpu.pc];
    if (head != null && cpu.cycle >= head.nextVisit) {
      visit(head);
    } else if (cpu.cycle >= nextSearch) {
      search();
    } else {
      return false;
    }
    return true;
  }

  private void visit(Head head) {
    long skippedBefore = skippedCycles;
    long cost = VISIT;
    // After a change, a lap or two may do some work before the old one fits again.
    if (!skip(head) && ++head.misses > (head.lap == null ? 1 : 2)) {
      long start = cpu.cycle;
      record(head);
      cost += RECORDING + RECORDED_CYCLE * (cpu.cycle - start - (skippedCycles - skippedBefore));
    }
    head.book(isEager ? 0 : skippedCycles - skippedBefore - cost, cpu.cycle);
  }

  private void record(Head head) {
    int pc = cpu.pc;
    if (head.lap != null) {
      head.lap.blame(head.trends);
    }
    Lap lap = recorder().record(head.trends, Time.NEVER);
    if (lap != null) {
      head.lap = lap;
      skip(head);
    } else if (head.misses > 3) {
      recorder().guessCounters();
    }
    if (cpu.pc == pc) {
      head.nextVisit = Math.max(head.nextVisit, cpu.cycle + 1);
    }
  }

  /** Returns false if the head has no lap that fits. */
  private boolean skip(Head head) {
    Lap lap = head.lap;
    long start = cpu.cycle;
    head.nextVisit = start + 1;
    if (lap == null) {
      return false;
    }

    if (cpu.scheduler.deadline - start < lap.cyclesNeeded()) {
      head.nextVisit = Math.max(start + 1, cpu.scheduler.deadline);
      return true;
    }
    long nextVisit = lap.skip();
    if (nextVisit == Lap.DIFFERENT) {
      return false;
    }
    head.nextVisit = nextVisit;
    head.misses = 0;
    skippedCycles += cpu.cycle - start;
    nextSearch += cpu.cycle - start;
    return true;
  }

  /** Records from each place that is jumped back to, until a lap repeats or time is up. */
  private void search() {
    long start = cpu.cycle;
    long end = start + (isEager ? SEARCH / 16 : SEARCH);
    BitSet tried = new BitSet();
    boolean isFound = false;
    while (!isFound && cpu.probes.places() != null && goToLoop(end)) {
      if (!tried.get(cpu.pc) && !isHead(cpu.pc)) {
        isFound = tryHere(end, tried);
      }
    }
    long spent = VISIT + cpu.cycle - start;
    patience += isEager ? 0 : 1 + patience * spent / SEARCH;
    patience = Math.min(isFound ? LEAST_PATIENCE + patience / 4 : patience, MOST_PATIENCE);
    nextSearch = cpu.cycle + patience * spent;
  }

  private boolean goToLoop(long end) {
    while (cpu.cycle < Math.min(end, cpu.scheduler.deadline)
        && !cpu.program.isBreakpoint(cpu.pc)
        && !awaits(cpu.pc, cpu.cycle)) {
      int pc = cpu.pc;
      Instruction in = cpu.program.at(pc);
      interpreter.step();
      if (recorder().hasJumpedBack(pc, in)) {
        return true;
      }
    }
    return false;
  }

  private boolean tryHere(long end, BitSet tried) {
    int pc = cpu.pc;
    Trends trends = new Trends();
    Lap lap = recorder().record(trends, end);
    if (lap == null && cpu.pc == pc) {
      recorder().guessCounters();
      lap = recorder().record(trends, end);
    }
    if (lap == null || isHead(recorder().outermost())) {
      tried.set(pc);
      return false;
    }
    // A later lap may reach further, as when a timer has passed a compare match.
    if (lap.reach() < (isEager ? 0 : 8 * VISIT) + lap.cyclesNeeded()) {
      return false;
    }
    Head head = addHead(recorder().outermost(), trends);
    onNewHead.accept(head.pc);
    if (head.pc == pc) {
      head.lap = lap;
      skip(head);
    }
    return true;
  }

  private Head addHead(int pc, Trends trends) {
    Head head = new Head(pc, trends);
    byAddress[pc] = head;
    heads.add(head);
    return head;
  }

  private Recorder recorder() {
    if (recorder == null) {
      recorder = new Recorder(cpu, interpreter, flash);
    }
    return recorder;
  }
}
