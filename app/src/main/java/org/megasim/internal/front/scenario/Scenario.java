package org.megasim.internal.front.scenario;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.megasim.internal.front.run.FilePlan;
import org.megasim.internal.io.document.Node;
import org.megasim.internal.io.file.BadFile;
import org.megasim.internal.io.file.FileContents;

/** A scenario file. */
public record Scenario(Path file, String name, List<Node> steps) {
  /** What the file is to a {@link FilePlan}. */
  public static final String PURPOSE = "a scenario";

  private static final Pattern HAS_STEPS = Pattern.compile("(?m)^[\"']?steps[\"']?\\s*:");

  /** The files of CI services have steps too, but neither this version nor steps such as these. */
  private static final Pattern IS_OURS =
      Pattern.compile(
          "(?m)^[\"']?version[\"']?: *[\"']?1[\"']? *(#.*)?$"
              + "|(^|[-{,\\[])[ \t]{0,80}[\"']?(delay|touch|(wait|write|set|expect|take|touch|send)-[a-z-]{1,20})[\"']?[ \t]{0,80}:");

  public static Scenario read(Path file) {
    Node root = Yaml.read(file);
    root.requireVersionOne();
    return new Scenario(
        file,
        root.find("name").map(Node::text).orElse(String.valueOf(file.getFileName())),
        root.get("steps").items());
  }

  /** Enters the scenario in a plan, with the files that its steps read and write. */
  public void declareFiles(FilePlan files) {
    files.reads(file, PURPOSE);
    Set<Path> saved = new HashSet<>();
    for (Node step : steps) {
      Optional.of(step)
          .filter(Node::isMap)
          .flatMap(map -> map.find("send-file"))
          .ifPresent(value -> files.reads(JobSteps.fileOf(value, file), "a file to send"));
      // A picture that the test itself takes first is no reference that could be lost.
      fileOf(step, "take-screenshot", "compare-with")
          .filter(picture -> Files.exists(picture) && !saved.contains(picture))
          .ifPresent(picture -> files.reads(picture, "a picture to compare with"));
      fileOf(step, "take-screenshot", "save-to")
          .filter(saved::add)
          .ifPresent(picture -> files.creates(picture, "take-screenshot"));
    }
  }

  private Optional<Path> fileOf(Node step, String command, String key) {
    return Optional.of(step)
        .filter(Node::isMap)
        .flatMap(map -> map.find(command))
        .filter(Node::isMap)
        .flatMap(keys -> keys.find(key))
        .map(name -> name.fileBeside(file).normalize());
  }

  /**
   * The scenarios in and under a folder, by name: files named *.test.yaml, and other YAML with
   * steps of ours.
   */
  public static List<Path> findIn(Path folder) {
    List<Path> found = new ArrayList<>();
    try {
      Files.walkFileTree(
          folder.resolve("."),
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
              return String.valueOf(inner.getFileName()).matches("\\..+|node_modules")
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
              if (name.matches("[^.].*\\.ya?ml")
                  && (name.contains(".test.") || looksLikeOne(file))) {
                found.add(file.normalize());
              }
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw BadFile.of(folder, e);
    }
    found.sort(null);
    return found;
  }

  private static boolean looksLikeOne(Path file) {
    String text = FileContents.text(FileContents.read(file));
    return HAS_STEPS.matcher(text).find() && IS_OURS.matcher(text).find();
  }
}
