package org.megasim.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.megasim.Part;
import org.megasim.Simulation;
import org.megasim.SimulationBuilder;
import org.megasim.internal.debug.Internals;
import org.megasim.internal.file.AtomicFile;
import org.megasim.internal.firmware.EepromFile;
import org.megasim.internal.link.Service;
import org.megasim.internal.store.ChipFile;
import org.megasim.internal.store.StateFile;

/**
 * {@code --eeprom}, {@code --chip}, {@code --restore} and {@code --save}: what outlives the run.
 */
final class KeptFiles {
  /** How much a kill can lose of the EEPROM and the chip. */
  private static final long SAVE_INTERVAL_NANOS = 1_000_000_000;

  private final Optional<EepromFile> eeprom;
  private final Optional<ChipFile> chip;
  private final Optional<StateFile> restore;
  private final Optional<Path> save;
  private final boolean fusesGiven;

  /** Reads the files, and makes sure that they can be written later. */
  KeptFiles(RunOptions options) {
    eeprom = options.eeprom.value(name -> new EepromFile(Path.of(name)));
    chip = options.chip.value(name -> new ChipFile(Path.of(name)));
    restore = options.restore.value(name -> new StateFile(Path.of(name)));
    save = options.save.value(Path::of);
    save.ifPresent(AtomicFile::requireReplaceable);
    fusesGiven = options.model.fuses.isGiven();
    if (restore.isPresent() && (fusesGiven || chip.isPresent() || eeprom.isPresent())) {
      throw new UsageError(
          "--restore brings its own fuses and memories, so it cannot go with --fuses, --chip or --eeprom");
    }
  }

  /** Gives the builder the defaults that the files imply. */
  void prepare(SimulationBuilder builder) {
    chip.flatMap(ChipFile::part).ifPresent(part -> builder.part(Part.valueOf(part.name())));
    restore
        .map(StateFile::build)
        .ifPresent(
            build -> {
              builder.part(Part.valueOf(build.part().name())).frequency(build.hertz());
              if (build.externalRamBytes() > 0) {
                builder.externalRam(build.externalRamBytes());
              }
            });
  }

  void load(Simulation simulation) {
    Internals internals = Internals.of(simulation);
    chip.ifPresent(
        file -> file.load(internals.chip(), fusesGiven || !internals.firmware().fuses().isEmpty()));
    eeprom.flatMap(EepromFile::contents).ifPresent(bytes -> simulation.eeprom().write(0, bytes));
    if (restore.isPresent()) {
      restore.get().restore(internals);
      if (!internals
          .firmware()
          .flash(internals.chip().part)
          .agreesWith(internals.chip().flash.contents())) {
        throw new UsageError("--restore: the state was saved with other firmware than that given");
      }
    }
  }

  /** Keeps the files up to date from now on. */
  void keep(Session session) {
    Internals internals = Internals.of(session.simulation);
    Runnable saveMemories =
        () -> {
          eeprom.ifPresent(file -> file.save(internals.chip().eeprom.cells));
          chip.ifPresent(file -> file.save(internals.chip()));
        };
    session.add(
        new Service() {
          private long savedAt = System.nanoTime();

          @Override
          public boolean serve(boolean takesInput) {
            if (System.nanoTime() - savedAt > SAVE_INTERVAL_NANOS) {
              saveMemories.run();
              savedAt = System.nanoTime();
            }
            return false;
          }
        });
    session.atEnd(saveMemories);
    save.ifPresent(file -> session.atEnd(() -> StateFile.save(file, internals)));
  }
}
