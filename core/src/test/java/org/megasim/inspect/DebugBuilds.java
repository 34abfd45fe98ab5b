package org.megasim.inspect;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.megasim.Toolchain;
import org.megasim.internal.inspect.Target;
import org.megasim.internal.inspect.stack.CallStack;
import org.megasim.internal.inspect.variable.SourceFrame;
import org.megasim.internal.simulation.Recipe;

/** The test resources that show debug information, as either compiler builds them. */
public final class DebugBuilds {
  private static final String PART = "-mmcu=atmega2560";

  private DebugBuilds() {}

  /** {@code build} is a resource, "gcc" or "clang", and flags. clang leaves the linking to GCC. */
  public static synchronized Path of(String build) {
    List<String> words = List.of(build.split(" ", -1));
    String name = words.get(0);
    String text = Toolchain.read(Toolchain.ROOT.resolve("core/src/test/resources").resolve(name));
    Path source =
        Toolchain.write(
            name.replaceFirst(".*\\.", ""),
            (text + "// " + build + "\n").getBytes(StandardCharsets.UTF_8));
    Path elf = Path.of(source + ".elf");
    if (!Files.exists(elf)) {
      List<String> flags = new ArrayList<>(words.subList(2, words.size()));
      flags.addAll(
          List.of(PART, name.endsWith(".c") ? "-std=gnu11" : "-std=gnu++11", source.toString()));
      if (words.get(1).equals("clang")) {
        run(List.of("clang", "--target=avr", "-c", "-o", source + ".o"), flags);
        run(List.of("avr-gcc", "-o", elf.toString()), List.of(PART, source + ".o"));
      } else {
        run(List.of("avr-gcc", "-o", elf.toString()), flags);
      }
    }
    return elf;
  }

  static Target load(Path elf) {
    return new Recipe().firmware(elf).build().lead();
  }

  static Target runToFault(Path elf) {
    Target target = load(elf);
    target.runFor(Duration.ofSeconds(1));
    return target;
  }

  static List<SourceFrame> framesOf(Target target) {
    return SourceFrame.of(
        CallStack.fromMain(target.chip().cpu, target.chip().cpu.pc, 32, target.symbols()),
        target.symbols());
  }

  static SourceFrame frameOf(Target target, String function) {
    return framesOf(target).stream()
        .filter(
            frame ->
                frame.activation().filter(call -> call.function().contains(function)).isPresent())
        .findFirst()
        .orElseThrow();
  }

  private static void run(List<String> command, List<String> flags) {
    List<String> all = new ArrayList<>(command);
    all.addAll(flags);
    Toolchain.run(all.toArray(String[]::new));
  }
}
