package org.megasim.internal.engine.translator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.megasim.internal.ground.isa.Flow;
import org.megasim.internal.ground.isa.Instruction;

/**
 * Chooses the instructions of a region and cuts them into traces. It takes the warm code of one
 * function, hottest first, and while there is room that of the functions it calls.
 */
final class RegionPlanner {
  /** A trace is not entered when an event falls inside it, so a long one costs interpreted time. */
  private static final int MAX_TRACE_STEPS = 32;

  private final Source source;
  private final Profile profile;
  private final int warm;
  private final int maxInstructions;
  private final Set<Integer> chosen = new HashSet<>();
  private final Set<Integer> fallenInto = new HashSet<>();
  private final NavigableSet<Integer> entries = new TreeSet<>();
  private final Queue<Integer> targets;
  private final Queue<Integer> callees;

  RegionPlanner(Source source, Profile profile, int warm, int maxInstructions) {
    this.maxInstructions = maxInstructions;
    this.source = source;
    this.profile = profile;
    this.warm = warm;
    Comparator<Integer> hottestFirst = (a, b) -> profile.executions(b) - profile.executions(a);
    targets = new PriorityQueue<>(hottestFirst);
    callees = new PriorityQueue<>(hottestFirst);
  }

  /** Unless {@code isEntry}, {@code start} may end up in the middle of a trace. */
  List<Trace> plan(int start, boolean isEntry) {
    chooseFrom(start);
    targets.add(profile.functionAround(start));
    while (!targets.isEmpty() || !callees.isEmpty()) {
      // A function that is begun should fit.
      int room = targets.isEmpty() ? maxInstructions / 2 : maxInstructions;
      int entry = targets.isEmpty() ? callees.remove() : targets.remove();
      if (chosen.contains(entry) || (chosen.size() < room && admits(entry))) {
        entries.add(entry);
        chooseFrom(entry);
      }
    }
    if (isEntry || !fallenInto.contains(start)) {
      entries.add(start);
    }
    for (int pc : chosen) {
      if (source.isLapHead(pc)) {
        entries.add(pc);
      }
    }
    List<Trace> traces = new ArrayList<>();
    for (int entry : entries) {
      traces.add(traceFrom(entry));
    }
    return traces;
  }

  private boolean admits(int pc) {
    return !source.isEntry(pc) && isWarm(pc);
  }

  private boolean isWarm(int pc) {
    return profile.executions(pc) >= warm && source.isTranslatable(pc);
  }

  private void chooseFrom(int entry) {
    int pc = entry;
    for (int steps = 1; chosen.add(pc); steps++) {
      Instruction instruction = source.at(pc);
      Flow flow = instruction.op().flow;
      switch (flow) {
        case NEXT, RETURN -> {}
        case BRANCH, SKIP, JUMP -> targets.add(instruction.k());
        case CALL -> callees.add(instruction.k());
        case INDIRECT_JUMP, INDIRECT_CALL -> callees.add(profile.lastTarget(pc));
      }
      pc = instruction.next();
      if (flow.isCall()
          || (flow.canFallThrough() && steps >= Math.min(MAX_TRACE_STEPS, maxInstructions))) {
        targets.add(pc);
        return;
      }
      // Copying the rest of another region's trace costs less than going there each time.
      if (!flow.canFallThrough() || !isWarm(pc)) {
        return;
      }
      fallenInto.add(pc);
    }
  }

  private Trace traceFrom(int entry) {
    List<Step> steps = new ArrayList<>();
    int pc = entry;
    Instruction instruction;
    do {
      instruction = source.at(pc);
      steps.add(new Step(pc, instruction));
      pc = instruction.next();
    } while (instruction.op().flow.canFallThrough()
        && chosen.contains(pc)
        && !entries.contains(pc));
    return new Trace(steps);
  }
}
