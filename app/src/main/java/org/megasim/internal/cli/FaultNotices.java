package org.megasim.internal.cli;

import org.megasim.internal.block.cpu.Activity;
import org.megasim.internal.chip.Chip;
import org.megasim.internal.debug.FaultReport;
import org.megasim.internal.debug.Internals;
import org.megasim.internal.link.Service;

/** While uploads are awaited a fault does not end the run, so this tells the user of it. */
final class FaultNotices implements Service {
  private final Internals internals;
  private final Console console;
  private boolean faulted;

  FaultNotices(Internals internals, Console console) {
    this.internals = internals;
    this.console = console;
  }

  @Override
  public boolean serve(boolean takesInput) {
    Chip chip = internals.chip();
    boolean wasFaulted = faulted;
    faulted = chip.cpu.activity() == Activity.FAULTED;
    if (faulted && !wasFaulted && chip.flash.firstProgrammedFrom(0) >= 0) {
      console.say(
          "firmware fault, waiting for a reset: "
              + FaultReport.of(chip, internals.firmware().symbols()));
    }
    return false;
  }
}
