package org.megasim.internal.engine.translator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Decides what is translated and when, from what the interpreter and the regions have done. */
final class Translator {
  /** A region also takes in code that has run this many times less often than hot code. */
  private static final int WARM_RATIO = 64;

  /** A region is given single steps once events have stopped it this many times "hot". */
  private static final int STOPS_RATIO = 32;

  private static final int REGION_INSTRUCTIONS = 280;
  private static final int SINGLE_STEPS = 96;

  final Budget budget;

  private final Frame frame;
  private final Profile profile;
  private final RegionTable regions;
  private final int hot;

  Translator(Frame frame, Profile profile, RegionTable regions, int hot) {
    this.frame = frame;
    this.profile = profile;
    this.regions = regions;
    this.hot = hot;
    budget = new Budget(hot);
  }

  /** Counts an arrival at {@code pc}, and returns whether that has had it translated. */
  boolean translateIfHot(int pc, boolean fromRegion) {
    return profile.count(pc) >= hot && translate(pc, fromRegion);
  }

  /** An event was too near for the trace at {@code pc}. */
  void noteStop(Region region, int pc) {
    profile.count(pc);
    if (++region.stops == (long) hot * STOPS_RATIO) {
      regions.find(region).ifPresent(this::addSingleSteps);
    }
  }

  /** Where runs end is a sample of where their time goes. */
  void credit(Region region, long cycles) {
    region.cyclesUntilOptimised -= cycles;
    if (region.cyclesUntilOptimised < 0) {
      regions.find(region).ifPresent(this::optimise);
    }
  }

  private boolean translate(int pc, boolean isEntry) {
    Source source = new Source(frame);
    if (!budget.allows(pc, frame.cpu.cycle) || !source.isTranslatable(pc)) {
      profile.setExecutions(pc, hot / WARM_RATIO);
      return false;
    }
    for (int size = REGION_INSTRUCTIONS; ; size = size * 2 / 3) {
      Plan plan =
          new Plan(
              new RegionPlanner(source, profile, hot / WARM_RATIO, size).plan(pc, isEntry),
              List.of());
      Region region = RegionWriter.write(plan, source, profile);
      if (region != null) {
        // From here on they count how often the interpreter has to take over.
        plan.steps().forEach(step -> profile.setExecutions(step.pc(), hot / WARM_RATIO));
        regions.install(new RegionTable.Installed(region, plan, source.pagesRead()));
        return true;
      }
    }
  }

  /** For the traces that were stopped most, as many as fit. */
  private void addSingleSteps(RegionTable.Installed old) {
    List<Trace> stopped = new ArrayList<>(old.plan().traces());
    stopped.removeIf(trace -> profile.executions(trace.entry()) < hot);
    stopped.sort(Comparator.comparingInt(trace -> -profile.executions(trace.entry())));
    for (int room = SINGLE_STEPS; room > 0 && old.plan().singleSteps().isEmpty(); room /= 2) {
      List<Step> steps = new ArrayList<>();
      for (Trace trace : stopped) {
        if (steps.size() + trace.steps().size() <= room) {
          steps.addAll(trace.steps());
        }
      }
      if (steps.isEmpty()) {
        return;
      }
      Plan plan = new Plan(old.plan().traces(), steps);
      Source source = new Source(frame);
      Region region = RegionWriter.write(plan, source, profile);
      if (region != null) {
        BitSet pages = source.pagesRead();
        pages.or(old.pages());
        regions.replace(old, new RegionTable.Installed(region, plan, pages));
        return;
      }
    }
  }

  private void optimise(RegionTable.Installed old) {
    regions.replace(
        old, new RegionTable.Installed(old.region().optimised(), old.plan(), old.pages()));
  }
}
