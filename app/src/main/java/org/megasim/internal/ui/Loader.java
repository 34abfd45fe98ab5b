package org.megasim.internal.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megasim.FirmwareException;
import org.megasim.Simulation;
import org.megasim.SimulationBuilder;
import org.megasim.internal.debug.Internals;

/**
 * Builds the simulation from the command line's files or from an upload, and notices when the files
 * change.
 */
public final class Loader {
  /**
   * Makes a builder as the command line says, with an upload in place of its firmware if there is
   * one.
   */
  public interface Recipe {
    SimulationBuilder builder(Optional<Path> upload);
  }

  private final String name;
  private final Recipe recipe;
  private List<Path> watched = List.of();
  private List<Long> loadedStamps = List.of();
  private List<Long> lastStamps = List.of();

  public Loader(String name, Recipe recipe) {
    this.name = name;
    this.recipe = recipe;
  }

  LiveChip loadFiles() {
    loadedStamps = stamps();
    Simulation simulation = recipe.builder(Optional.empty()).build();
    List<Path> files = Internals.of(simulation).inputFiles();
    if (!files.equals(watched)) {
      watched = files;
      loadedStamps = stamps();
    }
    return new LiveChip(name, simulation, true);
  }

  /**
   * Of the upload's name only the extension counts for the file, which lives just while it is read.
   */
  LiveChip loadUpload(String uploadName, byte[] contents) throws IOException {
    Matcher extension = Pattern.compile(".*(\\.\\w{1,8})").matcher(uploadName);
    Path file = Files.createTempFile("megasim", extension.matches() ? extension.group(1) : "");
    try {
      return new LiveChip(
          uploadName, recipe.builder(Optional.of(Files.write(file, contents))).build(), false);
    } catch (FirmwareException e) {
      throw new IllegalArgumentException(
          String.valueOf(e.getMessage()).replace(file.toString(), uploadName), e);
    } finally {
      Files.delete(file);
    }
  }

  /** True once the files have changed, and have then stayed the same from one call to the next. */
  boolean haveFilesChanged() {
    List<Long> stamps = stamps();
    boolean settled = stamps.equals(lastStamps) && !stamps.contains(0L);
    lastStamps = stamps;
    return settled && !stamps.equals(loadedStamps);
  }

  private List<Long> stamps() {
    return watched.stream()
        .map(Path::toFile)
        .map(file -> file.lastModified() * 31 + file.length())
        .toList();
  }
}
