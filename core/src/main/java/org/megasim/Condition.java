package org.megasim;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/**
 * Something that {@link Simulation#runUntil} can wait for. {@link Serial#received} and {@link
 * Pin#is} make them.
 */
public final class Condition {
  /** Starts to watch, and calls the argument once the condition holds, which may be at once. */
  private final Function<Runnable, Subscription> watcher;

  Condition(Function<Runnable, Subscription> watcher) {
    this.watcher = watcher;
  }

  /** Returns a condition that is met as soon as this one or {@code other} is. */
  public Condition or(Condition other) {
    return new Condition(
        met -> {
          AtomicBoolean isMet = new AtomicBoolean();
          Subscription first =
              watch(
                  () -> {
                    isMet.set(true);
                    met.run();
                  });
          // Watching the other could use up text that this wait does not need.
          if (isMet.get()) {
            return first;
          }
          Subscription second = other.watch(met);
          return () -> {
            first.close();
            second.close();
          };
        });
  }

  Subscription watch(Runnable met) {
    return watcher.apply(met);
  }
}
