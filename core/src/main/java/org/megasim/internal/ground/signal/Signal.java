package org.megasim.internal.ground.signal;

import java.util.ArrayList;
import java.util.List;
import org.megasim.internal.ground.state.Borrowed;
import org.megasim.internal.ground.state.NotState;

/**
 * A logic level that others may listen to. Its source may let it go stale while nobody does, and
 * brings it up to date in {@link #refresh()}.
 */
public abstract class Signal {
  @Borrowed private final List<Tap> taps = new ArrayList<>();
  @NotState private List<Runnable> observers = List.of();
  @NotState private boolean observed;
  @NotState private boolean watchersLag;
  int openTaps;

  /** The level, which is up to date while the signal is watched, or after {@link #refresh()}. */
  public abstract boolean isHigh();

  /** Brings the level up to date, and takes note of whether the signal {@link #isWatched()}. */
  public abstract void refresh();

  /** A tap, closed at first, that reports each edge. */
  public final Tap onEdge(Tap.Listener listener) {
    return add(new Tap(this, listener, false));
  }

  /** A tap, closed at first, that reports every change, also of voltage or drive alone. */
  public final Tap onChange(Runnable listener) {
    return add(new Tap(this, high -> listener.run(), true));
  }

  /** Calls {@code observer} after every change. Observers are no part of a snapshot. */
  public final void observe(Runnable observer) {
    refresh();
    observers = new ArrayList<>(observers);
    observers.add(observer);
    observed = true;
    refresh();
  }

  public final void stopObserving(Runnable observer) {
    observers = new ArrayList<>(observers);
    observers.remove(observer);
    observed = !observers.isEmpty();
    refresh();
  }

  public final boolean isObserved() {
    return observed;
  }

  /** Whether anyone can notice a change at the moment it happens. */
  public boolean isWatched() {
    return (openTaps > 0 || observed) && !watchersLag;
  }

  public final boolean hasWatchers(int tapCount, int observerCount) {
    return openTaps == tapCount && observers.size() == observerCount;
  }

  /** Lets the signal go stale under watchers that have agreed, such as a {@link ByteSink}. */
  public void letWatchersLag(boolean lags) {
    watchersLag = lags;
  }

  /** The source calls this after a change. */
  public final void changed() {
    // Observers first: a tap may answer with a change of its own, which they should see second.
    List<Runnable> current = observers;
    for (int i = 0; i < current.size(); i++) {
      current.get(i).run();
    }
    for (int i = 0; i < taps.size(); i++) {
      taps.get(i).changed();
    }
  }

  private Tap add(Tap tap) {
    taps.add(tap);
    return tap;
  }
}
