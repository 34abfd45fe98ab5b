package org.megasim.internal.ground.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.ground.state.Borrowed;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.state.Restorable;

/**
 * One chip's timeline, in system clock cycles, and the events that are set on it.
 *
 * <p>Cycle {@code n} begins with a clock edge. Events of that edge run first; a read in cycle
 * {@code n} then happens at {@code n}, and a write at the closing edge, {@code n + 1}.
 */
public final class Scheduler implements Restorable {
  /** The cycle that the blocks have reached. The CPU may be ahead, but never past an event. */
  public long now;

  /** The engines start no instruction at or after this cycle: the hot loop's one comparison. */
  @NotState public long deadline;

  public final CycleRate rate;
  public final ClockDomain systemClock = new ClockDomain(this);
  public final RealTime realTime = new RealTime(this);

  @Borrowed private final List<Event> events = new ArrayList<>();
  private boolean onFallingEdge;

  // The latest first. Few events are set at a time, so a sorted array beats a heap.
  @NotState private Event[] set = new Event[16];
  @NotState private int setCount;
  @NotState private long next = Time.NEVER;
  @NotState private long horizon;
  @NotState private boolean allowsLag;
  @NotState private @Nullable Runnable lagging;

  public Scheduler(long hertz) {
    rate = new CycleRate(hertz);
  }

  public long time() {
    long time = rate.timeOf(now);
    return onFallingEdge ? (time + rate.timeOf(now - 1)) / 2 : time;
  }

  /** The cycle of the next event. */
  public long next() {
    return next;
  }

  /** Runs the events up to and including {@code cycle}. */
  public void advanceTo(long cycle) {
    while (next <= cycle) {
      runNextEvent();
    }
    if (cycle > now) {
      now = cycle;
    }
  }

  /** Only while the chip runs by itself, since nothing may be behind in a snapshot. */
  public void allowLag(boolean allowed) {
    catchUp();
    allowsLag = allowed;
  }

  public boolean mayLag() {
    return allowsLag && lagging == null;
  }

  /**
   * Lets a block put off a series of its events. Before any event runs, {@code makeUp} must do
   * those of earlier cycles and set the next one.
   */
  public void lag(Runnable makeUp) {
    lagging = makeUp;
  }

  /** Before the CPU does something that a lagging block would notice, or looks at it. */
  public void catchUp() {
    if (lagging != null) {
      endLag(lagging);
      advanceTo(now);
    }
  }

  /** Lets the engines run up to {@code cycle} or the next event. */
  public void allowUntil(long cycle) {
    horizon = cycle;
    deadline = Math.min(next, cycle);
  }

  /** Makes the engines return at the end of the present instruction. */
  public void interruptEngine() {
    allowUntil(0);
  }

  /** From the present cycle on, the system clock is {@code hertz} over 2^{@code log2Division}. */
  public void changeRate(long hertz, int log2Division) {
    rate.change(now, hertz, log2Division);
    retime();
    interruptEngine();
  }

  /** Works out the cycle of each event again, after a clock has started, stopped or changed. */
  public void retime() {
    int count = setCount;
    setCount = 0;
    for (int i = 0; i < count; i++) {
      set[i].retime();
      add(set[i]);
    }
    findNext();
  }

  @Override
  public void restored() {
    setCount = 0;
    for (Event event : events) {
      if (event.isSet()) {
        add(event);
      }
    }
    findNext();
  }

  Event newEvent(Clock clock, Runnable action, boolean fallingEdge) {
    int rank = events.size() + (fallingEdge ? Integer.MIN_VALUE : 0);
    Event event = new Event(this, clock, action, rank);
    events.add(event);
    return event;
  }

  void move(Event event, long tick) {
    if (event.isSet()) {
      remove(event);
    }
    event.tick = tick;
    event.retime();
    if (event.isSet()) {
      add(event);
    }
    findNext();
  }

  private void runNextEvent() {
    now = next;
    if (lagging != null) {
      endLag(lagging);
    }
    Event first = set[--setCount];
    first.tick = Time.NEVER;
    first.cycle = Time.NEVER;
    findNext();
    onFallingEdge = first.rank < 0;
    first.action.run();
    onFallingEdge = false;
  }

  private void endLag(Runnable makeUp) {
    lagging = null;
    makeUp.run();
  }

  private void add(Event event) {
    if (setCount == set.length) {
      set = Arrays.copyOf(set, 2 * setCount);
    }
    int index = setCount++;
    for (; index > 0 && set[index - 1].comesBefore(event); index--) {
      set[index] = set[index - 1];
    }
    set[index] = event;
  }

  private void remove(Event event) {
    int index = --setCount;
    Event displaced = set[index];
    while (displaced != event) {
      Event later = set[--index];
      set[index] = displaced;
      displaced = later;
    }
  }

  private void findNext() {
    next = setCount == 0 ? Time.NEVER : set[setCount - 1].cycle;
    deadline = Math.min(next, horizon);
  }
}
