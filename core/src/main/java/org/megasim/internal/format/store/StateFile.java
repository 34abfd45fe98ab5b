package org.megasim.internal.format.store;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.megasim.internal.chip.PartData;
import org.megasim.internal.circuit.board.Board;
import org.megasim.internal.circuit.board.TimeBase;
import org.megasim.internal.io.document.Names;
import org.megasim.internal.io.file.BadFile;
import org.megasim.internal.io.file.FileContents;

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
  private final Build build;
  private final byte[] slots;

  public StateFile(Path file) {
    this.file = file;
    Map.Entry<Build, byte[]> contents =
        FORMAT.unpack(
            file, FileContents.read(file), in -> Map.entry(readBuild(in), in.readAllBytes()));
    build = contents.getKey();
    slots = contents.getValue();
  }

  public static byte[] encode(TimeBase timeBase, Board board) {
    Build build = Build.of(board);
    return FORMAT.pack(
        out -> {
          out.writeUTF(build.part.name());
          out.writeLong(build.hertz);
          out.writeInt(build.externalRamBytes);
          new StoredSlots(timeBase.state()).write(out);
        });
  }

  public Build build() {
    return build;
  }

  public void restore(TimeBase timeBase, Board board) {
    Build actual = Build.of(board);
    if (!build.equals(actual)) {
      throw new BadFile(file, "holds " + build + ", but the options ask for " + actual);
    }
    try {
      timeBase.restore(
          new StoredSlots(timeBase.state())
              .read(new DataInputStream(new ByteArrayInputStream(slots))));
    } catch (StoredSlots.Foreign e) {
      throw new BadFile(
          file,
          "was saved with another diagram, or by a newer megasim: nothing here takes "
              + Names.shorten(Objects.requireNonNull(e.getMessage())));
    } catch (IOException | IllegalArgumentException e) {
      throw Container.damaged(file, e);
    }
  }

  private static Build readBuild(DataInputStream in) throws IOException {
    return new Build(PartData.valueOf(in.readUTF()), in.readLong(), in.readInt());
  }
}
