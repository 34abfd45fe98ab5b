package org.megasim.internal.debug;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.megasim.Simulation;
import org.megasim.internal.board.Board;
import org.megasim.internal.board.TimeBase;
import org.megasim.internal.chip.Chip;
import org.megasim.internal.circuit.Placement;
import org.megasim.internal.firmware.Firmware;
import org.megasim.internal.project.Bench;

/** The insides of a {@link Simulation}. */
public record Internals(TimeBase timeBase, Board board, Firmware firmware, @Nullable Bench bench) {
  /** By reflection, because a public way in would have to stay for good. */
  public static Internals of(Simulation simulation) {
    try {
      Field field = Simulation.class.getDeclaredField("internals");
      field.setAccessible(true);
      return (Internals) Objects.requireNonNull(field.get(simulation));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Simulation.internals", e);
    }
  }

  public Chip chip() {
    return board.chip;
  }

  /** The firmware, and the diagram with what it names. */
  public List<Path> inputFiles() {
    List<Path> files = new ArrayList<>(firmware.files());
    if (bench != null) {
      files.add(bench.diagram.file);
      for (Placement each : bench.diagram.boards()) {
        bench.diagram.firmwareOf(each).ifPresent(files::add);
      }
    }
    return files;
  }
}
