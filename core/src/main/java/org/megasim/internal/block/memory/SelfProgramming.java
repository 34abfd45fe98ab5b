package org.megasim.internal.block.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.BlockSocket;
import org.megasim.internal.block.cpu.Activity;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.Hazard;
import org.megasim.internal.block.cpu.ProgramAccess;
import org.megasim.internal.block.cpu.Vector;
import org.megasim.internal.block.fuse.Configuration;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.bus.Flash;
import org.megasim.internal.ground.time.Event;

/** "Self-Programming the Flash": SPMCSR, SPM, and what it makes of LPM. */
public final class SelfProgramming implements ProgramAccess {
  private static final int SPMIE = 0x80;
  private static final int RWWSB = 0x40;

  // The commands: bits 5:0 of SPMCSR.
  private static final int COMMAND = 0x3F;
  private static final int LOAD_BUFFER = 0x01;
  private static final int ERASE_PAGE = 0x03;
  private static final int WRITE_PAGE = 0x05;
  private static final int LOCK_BITS = 0x09;
  private static final int ENABLE_RWW = 0x11;
  private static final int SIGNATURE = 0x21;

  private static final int LPM_WINDOW_CYCLES = 3;
  private static final int SPM_WINDOW_CYCLES = 4;

  /** What LPM gives for a byte that it may not or cannot read. */
  private static final int UNREADABLE = 0xFF;

  private final BlockSocket socket;
  private final Cpu cpu;
  private final Flash flash;
  private final BootSections sections;
  private final Configuration configuration;
  private final WriteTimer timer;
  private final WriteTimer eepromTimer;
  private final Event commandExpires;
  private final byte[] buffer;
  private final boolean[] wordLoaded;

  private boolean interruptEnabled;
  private boolean rwwBusy;
  private int command;
  private long commandGivenAt;

  public SelfProgramming(
      BlockSocket socket,
      Cpu cpu,
      Flash flash,
      Configuration configuration,
      WriteTimer timer,
      WriteTimer eepromTimer) {
    this.socket = socket;
    this.cpu = cpu;
    this.flash = flash;
    this.configuration = configuration;
    this.timer = timer;
    this.eepromTimer = eepromTimer;
    buffer = new byte[flash.pageBytes];
    wordLoaded = new boolean[flash.pageWords];
    sections = new BootSections(flash, configuration);
    commandExpires = socket.scheduler.systemClock.event(this::request);
    timer.busy.onEdge(this::timerChanged).setOpen(true);
    socket.define("SPMCSR", 0x57, this::readControl, this::writeControl);
    socket.onReset(this::reset);
  }

  public int resetAddress() {
    return sections.resetAddress();
  }

  @Override
  public boolean isIdle() {
    return !rwwBusy && !commandExpires.isSet();
  }

  @Override
  public byte @Nullable [] unlockedBytes() {
    return sections.restrictsReading() ? null : flash.bytes;
  }

  @Override
  public boolean canFetch(int pc) {
    return !rwwBusy || !sections.isReadWhileWrite(pc);
  }

  @Override
  public boolean allowsInterrupt(int pc, boolean vectorsInBoot) {
    return sections.mayInterrupt(pc, vectorsInBoot);
  }

  @Override
  public int bootStart() {
    return sections.bootStart();
  }

  @Override
  public int load(int address, int pc) {
    return isIdle() && !sections.restrictsReading()
        ? flash.byteAt(address)
        : loadWithCare(address, pc);
  }

  @Override
  public void store(int address, int word, int pc) {
    if (!timer.isBusy() && cyclesSinceCommand() > SPM_WINDOW_CYCLES) {
      cpu.probes.report(Hazard.SPM_TOO_LATE, 0);
    }
    if (timer.isBusy() || !sections.isBoot(pc) || cyclesSinceCommand() > SPM_WINDOW_CYCLES) {
      return;
    }
    int page = address & (flash.size() - flash.pageBytes);
    switch (command) {
      case LOAD_BUFFER -> loadBuffer(address % flash.pageBytes / 2, word);
      case ERASE_PAGE -> program(page, true);
      case WRITE_PAGE -> program(page, false);
      case LOCK_BITS -> {
        configuration.programLock(word | Configuration.LB1 | Configuration.LB2);
        timer.start(WriteTimer.FLASH_WRITE_PERIODS);
      }
      case ENABLE_RWW -> {
        rwwBusy = false;
        emptyBuffer();
      }
      default -> {}
    }
    endCommand();
  }

  private void reset() {
    interruptEnabled = false;
    rwwBusy = false;
    emptyBuffer();
    endCommand();
  }

  private int readControl() {
    return Bits.when(interruptEnabled, SPMIE)
        | Bits.when(rwwBusy, RWWSB)
        | Bits.when(isEnabled(), command);
  }

  private void writeControl(int value) {
    interruptEnabled = Bits.any(value, SPMIE);
    boolean valid =
        switch (value & COMMAND) {
          case LOAD_BUFFER, ERASE_PAGE, WRITE_PAGE, LOCK_BITS, ENABLE_RWW, SIGNATURE -> true;
          default -> false;
        };
    if (valid && !timer.isBusy() && !eepromTimer.isBusy()) {
      command = value & COMMAND;
      commandGivenAt = socket.scheduler.now;
      commandExpires.after(SPM_WINDOW_CYCLES);
      socket.scheduler.interruptEngine();
    }
    request();
  }

  private int loadWithCare(int address, int pc) {
    boolean readsRow = command == LOCK_BITS || command == SIGNATURE;
    if (readsRow && commandExpires.isSet() && cyclesSinceCommand() < LPM_WINDOW_CYCLES) {
      int value = command == LOCK_BITS ? fuseOrLock(address) : signatureRow(address & 0xFFFF);
      endCommand();
      return value;
    }
    int word = (address & (flash.size() - 1)) / 2;
    return canFetch(word) && sections.mayRead(word, pc) ? flash.byteAt(address) : UNREADABLE;
  }

  private int fuseOrLock(int address) {
    return switch (address & 3) {
      case 0 -> configuration.fuses().low();
      case 1 -> configuration.lockByte();
      case 2 -> configuration.fuses().extended();
      default -> configuration.fuses().high();
    };
  }

  private int signatureRow(int address) {
    if (address % 2 == 0) {
      return configuration.signatureByte(address / 2);
    }
    return address == 1 ? Configuration.RC_CALIBRATION : UNREADABLE;
  }

  private void loadBuffer(int index, int word) {
    rwwBusy = false;
    if (!wordLoaded[index]) {
      wordLoaded[index] = true;
      buffer[2 * index] = (byte) word;
      buffer[2 * index + 1] = (byte) (word >> 8);
    }
  }

  /** Nothing can read the page before the operation is over, so it changes at once. */
  private void program(int page, boolean erase) {
    if (!sections.mayWrite(page / 2)) {
      return;
    }
    if (erase) {
      flash.erasePage(page);
    } else {
      flash.programPage(page, buffer);
      emptyBuffer();
    }
    timer.start(WriteTimer.FLASH_WRITE_PERIODS);
    if (sections.isReadWhileWrite(page / 2)) {
      rwwBusy = true;
    } else {
      cpu.setActivity(Activity.WAITING);
    }
  }

  private void emptyBuffer() {
    Arrays.fill(buffer, (byte) 0xFF);
    Arrays.fill(wordLoaded, false);
  }

  private void timerChanged(boolean busy) {
    if (!busy) {
      endCommand();
      if (cpu.activity() == Activity.WAITING) {
        cpu.setActivity(Activity.RUNNING);
      }
    }
  }

  private void endCommand() {
    commandExpires.cancel();
    command = Bits.when(timer.isBusy(), command);
    request();
  }

  private long cyclesSinceCommand() {
    return socket.scheduler.now - commandGivenAt;
  }

  /** SPMEN. */
  private boolean isEnabled() {
    return commandExpires.isSet() || timer.isBusy();
  }

  private void request() {
    socket.request(Vector.SPM_READY, interruptEnabled && !isEnabled());
  }
}
