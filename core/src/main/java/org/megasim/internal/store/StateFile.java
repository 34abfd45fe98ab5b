package org.megasim.internal.store;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.megasim.internal.board.Board;
import org.megasim.internal.chip.PartData;
import org.megasim.internal.debug.Internals;
import org.megasim.internal.document.Names;
import org.megasim.internal.file.AtomicFile;
import org.megasim.internal.file.BadFile;
import org.megasim.internal.file.FileContents;
import org.megasim.internal.state.StateGraph;

/** A whole running state: how the board was built, and every slot of its snapshot by name. */
public final class StateFile {
  private static final Container FORMAT = new Container("state", 1);

  /** What must be the same for the state to fit. */
  public record Build(PartData part, long hertz, int externalRamBytes) {
    static Build of(Board board) {
      return new Build(board.chip.part, board.spec.hertz(), board.externalRamBytes);
    }

    @Override
    public String toString() {
      return "an "
          + part.title()
          + " at "
          + hertz
          + " Hz with "
          + externalRamBytes
          + " bytes of external memory";
    }
  }

  private final Path file;
  private final byte[] bytes;

  public StateFile(Path file) {
    this.file = file;
    bytes = FileContents.read(file);
  }

  public static void save(Path file, Internals simulation) {
    Build build = Build.of(simulation.board());
    AtomicFile.replace(
        file,
        FORMAT.pack(
            out -> {
              out.writeUTF(build.part.name());
              out.writeLong(build.hertz);
              out.writeInt(build.externalRamBytes);
              simulation.timeBase().state().write(out);
            }));
  }

  public Build build() {
    return FORMAT.unpack(file, bytes, StateFile::readBuild);
  }

  public void restore(Internals simulation) {
    Build actual = Build.of(simulation.board());
    FORMAT.unpack(
        file,
        bytes,
        in -> {
          Build build = readBuild(in);
          if (!build.equals(actual)) {
            throw new BadFile(file, "holds " + build + ", but the options ask for " + actual);
          }
          try {
            simulation.timeBase().restore(simulation.timeBase().state().read(in));
          } catch (StateGraph.ForeignState e) {
            throw new BadFile(
                file,
                "was saved with another diagram, or by a newer megasim: nothing here takes "
                    + Names.shorten(Objects.requireNonNull(e.getMessage())));
          }
          return build;
        });
  }

  private static Build readBuild(DataInputStream in) throws IOException {
    return new Build(PartData.valueOf(in.readUTF()), in.readLong(), in.readInt());
  }
}
