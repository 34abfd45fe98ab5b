package org.megasim.device;

import static org.assertj.core.api.Assertions.assertThat;

import org.megasim.Rig;
import org.megasim.Simulation;

/** Holds a bus's shortcut to what single edges give. */
final class Shortcuts {
  /** When a net was last solved and a port last changed. Once past, neither time has an effect. */
  private static final String TIME_STAMPS =
      ".*\\.(attachments\\[0]\\.now|port\\.(lastChange|changedThen))";

  private Shortcuts() {}

  static void assertSameState(Simulation byShortcut, Simulation byEdges) {
    assertThat(Rig.differences(byShortcut, byEdges))
        .as("at cycle %d", byShortcut.cycles())
        .allMatch(path -> path.matches(TIME_STAMPS));
  }
}
