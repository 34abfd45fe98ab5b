package org.megasim;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;

/** For seeded tests. The system properties {@code seeds} and {@code firstSeed} widen a search. */
public final class Seeds {
  private Seeds() {}

  public static LongStream range(long usualCount) {
    long first = Long.getLong("firstSeed", 0);
    return LongStream.range(first, first + Long.getLong("seeds", usualCount));
  }

  public static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
