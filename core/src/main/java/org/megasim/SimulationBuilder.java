package org.megasim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.clock.ClockSource;
import org.megasim.internal.block.fuse.FuseBits;
import org.megasim.internal.block.memory.Eeprom;
import org.megasim.internal.block.translator.TranslatingEngine;
import org.megasim.internal.board.Board;
import org.megasim.internal.chip.Chip;
import org.megasim.internal.chip.ChipSpec;
import org.megasim.internal.chip.PartData;
import org.megasim.internal.circuit.Placement;
import org.megasim.internal.file.BadFile;
import org.megasim.internal.firmware.Firmware;
import org.megasim.internal.firmware.MemoryImage;
import org.megasim.internal.project.Bench;
import org.megasim.internal.project.Diagram;
import org.megasim.internal.project.ProjectFile;
import org.megasim.internal.time.Oscillator;

/** Sets up a {@link Simulation}. Get one from {@link Simulation#builder()}. */
public final class SimulationBuilder {
  private static final long DEFAULT_HERTZ = 16_000_000;
  private static final int MAX_EXTERNAL_RAM = 0x10000;

  private final List<Path> files = new ArrayList<>();
  private final Map<String, Function<Mount, ? extends Device>> deviceTypes = new HashMap<>();
  private @Nullable Path project;
  private @Nullable Path diagramFile;
  private @Nullable Part part;
  private @Nullable Long hertz;
  private @Nullable Fuses fuses;
  private @Nullable Simulation neighbour;
  private int translateAfter = TranslatingEngine.HOT;
  private int externalRamBytes;
  private boolean endsOnHalt = true;
  private Consumer<String> notices = notice -> {};

  SimulationBuilder() {}

  /** Sets the part. By default it is the one that an ELF file names, else the ATmega2560. */
  public SimulationBuilder part(Part part) {
    this.part = part;
    return this;
  }

  /**
   * Adds firmware files: Intel HEX, ELF, raw {@code .bin} or {@code .eep}. Several make one image,
   * such as an application and a boot loader.
   */
  public SimulationBuilder firmware(Path... files) {
    this.files.addAll(List.of(files));
    return this;
  }

  /**
   * Sets the frequency of the crystal or external clock, from 1 kHz to 100 MHz. The default is that
   * of an ELF file's .mmcu section, else 16 MHz. It does not apply if the fuses select an
   * oscillator of fixed frequency.
   */
  public SimulationBuilder frequency(long hertz) {
    if (!Oscillator.isInRange(hertz)) {
      throw new IllegalArgumentException(
          "the frequency " + hertz + " Hz is outside " + Oscillator.RANGE);
    }
    this.hertz = hertz;
    return this;
  }

  /**
   * Takes the circuit from the {@code diagram.json} of a Wokwi project, and the firmware from its
   * {@code wokwi.toml}. {@link #diagram} and {@link #firmware} override either.
   */
  public SimulationBuilder project(Path folder) {
    project = folder;
    return this;
  }

  /**
   * Wires the chip as a {@code diagram.json} says. The simulation is that of its first board; any
   * other names its own firmware in the attribute {@code firmware}.
   */
  public SimulationBuilder diagram(Path file) {
    diagramFile = file;
    return this;
  }

  /** Lets diagrams use a device of your own, under a part type such as {@code chip-counter}. */
  public SimulationBuilder deviceType(String type, Function<Mount, ? extends Device> constructor) {
    deviceTypes.put(type, constructor);
    return this;
  }

  /** Sets the fuses. By default they are those in the firmware, else {@link Fuses#ARDUINO_MEGA}. */
  public SimulationBuilder fuses(Fuses fuses) {
    this.fuses = fuses;
    return this;
  }

  /** Sets the engine. The default is {@link Engine#AUTO}. */
  public SimulationBuilder engine(Engine engine) {
    return translateAfter(engine == Engine.AUTO ? TranslatingEngine.HOT : 0);
  }

  /**
   * Attaches an SRAM of up to 64 KiB to the external bus. Its size is rounded up to a power of two,
   * and it repeats through the address space, as one with fewer address lines does.
   */
  public SimulationBuilder externalRam(int bytes) {
    if (bytes < 1 || bytes > MAX_EXTERNAL_RAM) {
      throw new IllegalArgumentException(
          "external memory of " + bytes + " bytes is outside the range of 1 byte to 64 KiB");
    }
    externalRamBytes = bytes;
    return this;
  }

  /**
   * Sets whether a run ends when the firmware exits, or sleeps with interrupts off, and nothing can
   * reset the chip any more. By default it does.
   */
  public SimulationBuilder endOnHalt(boolean ends) {
    endsOnHalt = ends;
    return this;
  }

  /**
   * Puts the new chip on the time base of one that has not run yet. Their pins can then be
   * connected, and running, saving or restoring either does the same to both.
   */
  public SimulationBuilder alongside(Simulation other) {
    neighbour = other;
    return this;
  }

  /** Sets where remarks go that are no errors, such as that part of a file was ignored. */
  public SimulationBuilder onNotice(Consumer<String> listener) {
    notices = listener;
    return this;
  }

  /**
   * Loads the firmware and powers the chip on.
   *
   * @throws FirmwareException if a file cannot be read, or does not fit the part
   * @throws IllegalArgumentException if the fuses select no clock
   */
  public Simulation build() {
    try {
      Path file =
          diagramFile == null && project != null
              ? project.resolve(ProjectFile.DIAGRAM)
              : diagramFile;
      return file == null ? build(files, hertz, neighbour) : build(new Diagram(file));
    } catch (BadFile e) {
      throw new FirmwareException(e);
    }
  }

  SimulationBuilder translateAfter(int executions) {
    translateAfter = executions;
    return this;
  }

  private Simulation build(Diagram diagram) {
    List<Simulation> all = new ArrayList<>();
    Map<String, Board> boards = new LinkedHashMap<>();
    for (Placement board : diagram.boards()) {
      boolean isFirst = all.isEmpty();
      Long frequency = isFirst && hertz != null ? hertz : diagram.hertzOf(board).orElse(null);
      Simulation simulation =
          build(firmwareOf(diagram, board, isFirst), frequency, isFirst ? neighbour : all.get(0));
      all.add(simulation);
      boards.put(board.id(), simulation.internals.board());
    }
    Bench bench = new Bench(diagram, all.get(0).internals.timeBase(), boards, deviceTypes, notices);
    all.forEach(simulation -> simulation.placeOn(bench));
    return all.get(0);
  }

  private List<Path> firmwareOf(Diagram diagram, Placement board, boolean isFirst) {
    Optional<Path> own = diagram.firmwareOf(board);
    if (isFirst && (!files.isEmpty() || own.isEmpty())) {
      return files.isEmpty() && project != null ? ProjectFile.firmware(project, notices) : files;
    }
    return List.of(
        own.orElseThrow(() -> board.node().error("a second board needs the attribute 'firmware'")));
  }

  private Simulation build(
      List<Path> paths, @Nullable Long frequency, @Nullable Simulation beside) {
    Firmware firmware = new Firmware(paths, notices);
    PartData data = firmware.choosePart(part == null ? null : PartData.valueOf(part.name()));
    FuseBits fuseBits = chooseFuses(firmware.fuses());
    ChipSpec spec =
        new ChipSpec(
            data,
            frequency != null ? frequency : firmware.hertz().orElse(DEFAULT_HERTZ),
            fuseBits,
            translateAfter);
    Board board = new Board(spec, externalRamBytes, endsOnHalt);
    Chip chip = board.chip;
    chip.flash.write(0, firmware.flash(data).bytes());
    System.arraycopy(firmware.eeprom().bytes(), 0, chip.eeprom.cells, 0, Eeprom.SIZE);
    chip.configuration.programLock(firmware.lock().byteOr(0, 0xFF));
    chip.reset.restartAtOnce();
    if (frequency != null
        && !ClockSource.of(fuseBits).isOnBoard()
        && frequency != chip.scheduler.rate.hertz()) {
      notices.accept(
          "the fuses select an oscillator of fixed frequency, so the chip starts at "
              + chip.scheduler.rate.hertz()
              + " Hz, not "
              + frequency
              + " Hz");
    }
    firmware.mmcu().driveInputs(board);
    return new Simulation(board, firmware, beside);
  }

  private FuseBits chooseFuses(MemoryImage inFirmware) {
    Fuses standard = Fuses.ARDUINO_MEGA;
    FuseBits bits =
        fuses != null
            ? new FuseBits(fuses.low(), fuses.high(), fuses.extended())
            : new FuseBits(
                inFirmware.byteOr(0, standard.low()),
                inFirmware.byteOr(1, standard.high()),
                inFirmware.byteOr(2, standard.extended()));
    if (ClockSource.of(bits) == ClockSource.RESERVED) {
      throw new IllegalArgumentException(
          String.format(
              "the low fuse byte %02X has the reserved CKSEL value 0001, which selects no clock",
              bits.low()));
    }
    return bits;
  }
}
