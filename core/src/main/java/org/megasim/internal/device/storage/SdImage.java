package org.megasim.internal.device.storage;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.io.file.SectorFile;

/**
 * A card's sectors. What the firmware writes stays in memory, and so in snapshots, until {@link
 * #save}.
 */
public final class SdImage {
  static final int SECTOR_BYTES = SectorFile.SECTOR_BYTES;

  /** Sectors from {@code first} to {@code last} hold {@code data}, a character per byte. */
  private record Change(long first, long last, String data) {}

  private static final String ERASED = "\0".repeat(SECTOR_BYTES);

  @NotState private final @Nullable SectorFile file;
  private final long sectors;

  /** Without overlap, so that rewriting a sector takes no more memory. */
  @NotState private final NavigableMap<Long, Change> byFirst = new TreeMap<>();

  /** The same, as a snapshot can take it. */
  private final Queue<Change> changes = new ValuesQueue<>(byFirst, Change::first);

  /** With no file, the card is an empty FAT16 volume. */
  SdImage(@Nullable Path path) {
    file = path == null ? null : new SectorFile(path);
    sectors = file == null ? BlankVolume.SECTORS : file.sectors();
  }

  long sectors() {
    return sectors;
  }

  public long sectorsWritten() {
    return changes.stream().mapToLong(change -> change.last - change.first + 1).sum();
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file).map(image -> image.path);
  }

  /** Writes the changes to the file, all or none. */
  public void save() {
    if (file != null && !changes.isEmpty()) {
      file.write(
          sink -> {
            for (Change change : changes) {
              byte[] data = change.data.getBytes(StandardCharsets.ISO_8859_1);
              for (long sector = change.first; sector <= change.last; sector++) {
                sink.accept(sector, data);
              }
            }
          });
    }
  }

  byte[] read(long sector) {
    Map.Entry<Long, Change> before = byFirst.floorEntry(sector);
    if (before != null && sector <= before.getValue().last) {
      return before.getValue().data.getBytes(StandardCharsets.ISO_8859_1);
    }
    return file == null ? BlankVolume.sector(sector) : file.read(sector);
  }

  void write(long sector, byte[] data) {
    apply(new Change(sector, sector, new String(data, StandardCharsets.ISO_8859_1)));
  }

  void erase(long first, long last) {
    if (first <= last && last < sectors) {
      apply(new Change(first, last, ERASED));
    }
  }

  private void apply(Change change) {
    for (Map.Entry<Long, Change> entry = byFirst.floorEntry(change.last);
        entry != null && entry.getValue().last >= change.first;
        entry = byFirst.lowerEntry(entry.getKey())) {
      Change old = entry.getValue();
      byFirst.remove(old.first);

      add(new Change(old.first, change.first - 1, old.data));
      add(new Change(change.last + 1, old.last, old.data));
    }
    add(change);
  }

  private void add(Change change) {
    if (change.first <= change.last) {
      changes.add(change);
    }
  }
}
