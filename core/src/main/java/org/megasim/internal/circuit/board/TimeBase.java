package org.megasim.internal.circuit.board;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Activity;
import org.megasim.internal.block.cpu.Sequencer;
import org.megasim.internal.chip.Chip;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.state.SavedState;
import org.megasim.internal.ground.state.StateGraph;
import org.megasim.internal.ground.time.Time;

/**
 * The boards that run together. One board runs freely. Several run in lockstep: of all that they
 * have to do next, the earliest is done first, so no chip ever sees another's future or misses its
 * past.
 */
public final class TimeBase {
  private final List<Board> boards = new ArrayList<>();

  /** What else belongs in a snapshot. */
  private final List<Object> attachments = new ArrayList<>();

  @NotState private @Nullable StateGraph state;
  @NotState private final List<Runnable> runEndListeners = new ArrayList<>();
  @NotState private boolean stopRequested;
  @NotState private boolean running;

  /** How far boards in lockstep have come. */
  private long reached;

  public void add(Board board) {
    if (!boards.isEmpty() && time() != 0) {
      throw new IllegalStateException("a chip can join another only before that one has run");
    }
    boards.add(board);
    state = null;
  }

  public void attach(Object stateful) {
    attachments.add(stateful);
    state = null;
  }

  /** For what lags while the chips run, and must be up to date between runs. */
  public void afterEachRun(Runnable listener) {
    runEndListeners.add(listener);
  }

  public int boardCount() {
    return boards.size();
  }

  public long time() {
    Board first = boards.get(0);
    if (boards.size() > 1) {
      return reached;
    }
    return running ? first.chip.scheduler.time() : first.chip.time();
  }

  /** Whether a run is under way, which makes the caller a listener. */
  public boolean isRunning() {
    return running;
  }

  /**
   * Runs until {@code lead} reaches either limit, a stop, or an end: that of {@code lead}, or any
   * board's fault. Returns the board that ended, if one did.
   */
  public Optional<Board> run(Board lead, long cycleLimit, long timeLimit) {
    requireAtRest();
    stopRequested = false;
    running = true;
    try {
      if (boards.size() == 1) {
        lead.chip.scheduler.allowLag(true);
        lead.chip.sequencer.run(cycleLimit, timeLimit);
      } else {
        runInLockstep(lead, cycleLimit, timeLimit);
      }
      return findEnded(lead);
    } finally {
      lead.chip.scheduler.allowLag(false);
      runEndListeners.forEach(Runnable::run);
      running = false;
    }
  }

  public void stop() {
    stopRequested = true;
    boards.get(0).chip.sequencer.stop();
  }

  public boolean wasStopped() {
    return stopRequested;
  }

  /** Whether nothing will ever happen again without input. */
  public boolean isIdle() {
    for (Board board : boards) {
      if (!board.chip.sequencer.isIdle()) {
        return false;
      }
    }
    return true;
  }

  public SavedState save() {
    requireAtRest();
    return state().save();
  }

  public void restore(SavedState saved) {
    requireAtRest();
    if (!state().fits(saved)) {
      throw new IllegalArgumentException(
          "the snapshot is of other parts, other external memory or another diagram");
    }
    state().restore(saved);
    // The snapshot may have been taken with other observers, or before a wire was added.
    for (Board board : boards) {
      for (Connector connector : board.connectors) {
        if (connector.pad.isObserved()) {
          connector.pad.refresh();
          connector.pad.changed();
        }
      }
    }
  }

  private void requireAtRest() {
    if (running) {
      throw new IllegalStateException("not possible from a listener, while the simulation runs");
    }
  }

  public StateGraph state() {
    if (state == null) {
      state = new StateGraph(this);
    }
    return state;
  }

  private Optional<Board> findEnded(Board lead) {
    for (int i = 0; i < boards.size(); i++) {
      if (endsRun(boards.get(i), lead)) {
        return Optional.of(boards.get(i));
      }
    }
    return Optional.empty();
  }

  private static boolean endsRun(Board board, Board lead) {
    return (board == lead || board.chip.cpu.activity() == Activity.FAULTED) && board.finishIfOver();
  }

  private void runInLockstep(Board lead, long cycleLimit, long timeLimit) {
    boolean ended = findEnded(lead).isPresent();
    while (!stopRequested && !ended) {
      long limit =
          cycleLimit == Time.NEVER
              ? timeLimit
              : Math.min(timeLimit, lead.chip.scheduler.rate.timeOf(cycleLimit));
      Board next = lead;
      long earliest = Time.NEVER;
      for (int i = 0; i < boards.size(); i++) {
        long turn = turnOf(boards.get(i).chip);
        if (turn < earliest) {
          earliest = turn;
          next = boards.get(i);
        }
      }
      if (earliest > 2 * limit) {
        reached = Math.max(reached, limit);
        break;
      }
      reached = Math.max(reached, earliest / 2);
      next.chip.sequencer.act();
      ended = endsRun(next, lead);
    }
    for (Board board : boards) {
      Sequencer sequencer = board.chip.sequencer;
      long cycle = board.chip.scheduler.rate.cycleFrom(reached + 1) - 1;
      sequencer.passTime(Math.min(cycle, board.chip.scheduler.next() - 1));
    }
  }

  /** Orders actions by time, and at one time the events of all chips ahead of their CPUs. */
  private static long turnOf(Chip chip) {
    long cycle = chip.sequencer.nextAction();
    if (cycle == Time.NEVER) {
      return Time.NEVER;
    }
    return 2 * chip.scheduler.rate.timeOf(cycle) + (cycle == chip.scheduler.next() ? 0 : 1);
  }
}
