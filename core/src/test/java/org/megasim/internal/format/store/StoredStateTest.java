package org.megasim.internal.format.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megasim.Toolchain;
import org.megasim.internal.simulation.Recipe;
import org.megasim.internal.simulation.World;

/**
 * Holds {@code state} 1 to what was released. paths.txt lists each name and type that commit
 * d3b9635 stores for a Mega with every device of diagram.json, and never changes. later-paths.txt
 * has the names that have been released since, and only grows. If a name is missed here, give it a
 * rule in {@link StoredNames}.
 */
class StoredStateTest {
  private static final Path RELEASED = Toolchain.ROOT.resolve("core/src/test/resources/state-1");

  @ParameterizedTest
  @CsvSource({"diagram.json, paths.txt, 4425", "later-diagram.json, later-paths.txt, 1390"})
  void everyReleasedNameStillHasAFieldOfItsType(String diagram, String paths, int count)
      throws IOException {
    World world = new Recipe().externalRam(256).diagram(RELEASED.resolve(diagram)).build();
    StoredSlots slots = new StoredSlots(world.lead().timeBase().state());
    List<String> released = Files.readAllLines(RELEASED.resolve(paths));
    List<String> lost = new ArrayList<>();
    for (String line : released) {
      String[] fields = line.split(" ", -1);
      if (slots.typeOf(fields[0]).filter(type -> fields[1].matches(shapesRead(type))).isEmpty()) {
        lost.add(line);
      }
    }
    assertThat(released).hasSize(count);
    assertThat(lost.stream().limit(30)).as("%d names are lost", lost.size()).isEmpty();
  }

  /** A pattern for the listed types that {@code type} can read. An enum may have gained values. */
  private static String shapesRead(Type type) {
    if (type instanceof ParameterizedType queue) {
      return shapesRead(queue.getActualTypeArguments()[0]) + "\\[]";
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isArray()) {
      return shapesRead(plain.getComponentType()) + "\\[]";
    }
    if (plain.isEnum()) {
      return Stream.of(plain.getEnumConstants())
          .map(constant -> ((Enum<?>) constant).name())
          .collect(Collectors.joining("|", "\\{((", ")[|}])+"));
    }
    if (plain.isRecord()) {
      return Stream.of(plain.getRecordComponents())
          .map(component -> shapesRead(component.getType()))
          .collect(Collectors.joining(",", "\\(", "\\)"));
    }
    return plain.getSimpleName();
  }
}
