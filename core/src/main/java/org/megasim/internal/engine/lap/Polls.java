package org.megasim.internal.engine.lap;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.block.cpu.ProgramAccess;
import org.megasim.internal.ground.bus.Register;
import org.megasim.internal.ground.time.Time;

/** What a lap reads from the blocks and from the flash. */
final class Polls {
  private record Reading(Register register, int value) {}

  record Count(Register register, int value, int reading, Digit digit) {}

  private record FlashByte(int address, int pc, int value) {}

  private final Cpu cpu;
  private final ProgramAccess flash;
  private final Leeway leeway;
  private final List<Reading> readings = new ArrayList<>();
  private final List<Count> counts = new ArrayList<>();
  private final List<FlashByte> flashBytes = new ArrayList<>();

  Polls(Cpu cpu, ProgramAccess flash, Leeway leeway) {
    this.cpu = cpu;
    this.flash = flash;
    this.leeway = leeway;
  }

  /** After a read: whether the register can tell how long it stays the same. */
  boolean read(int address) {
    Register register = cpu.bus.registerAt(address);
    return register != null && register.canBeSteady() && note(register, register.peek());
  }

  /** Before the bits of {@code mask} are written: whether that will do nothing. */
  boolean rewrite(int address, int mask, int bits) {
    Register register = cpu.bus.registerAt(address);
    return register != null
        && register.isPlain()
        && ((register.peek() ^ bits) & mask) == 0
        && note(register, register.peek());
  }

  /** After a read: its digit, if it was of a timer's count. */
  @Nullable Digit readCount(int address) {
    Register register = cpu.bus.registerAt(address);
    if (register != null && register.countBytes() > 0 && !leeway.isFull()) {
      int low = register.peek();
      int high = register.countBytes() > 1 ? cpu.bus.peek(address + 1) : 0;
      counts.add(new Count(register, high << 8 | low, leeway.readings(), leeway.read(low)));
      return counts.get(counts.size() - 1).digit;
    }
    // "Accessing 16-bit Registers": the high byte is the one that was there with the low byte.
    Count last = counts.isEmpty() ? null : counts.get(counts.size() - 1);
    return last != null && last.register.countBytes() > 1 && last.register.address() == address - 1
        ? last.digit.above(last.value >> 8)
        : null;
  }

  void readFlash(int address, int pc) {
    flashBytes.add(new FlashByte(address, pc, flash.load(address, pc)));
  }

  Count[] counts() {
    return counts.toArray(new Count[0]);
  }

  /**
   * Unless an event comes first, the cycle from which a read may give something new, other than a
   * higher count.
   */
  long steadyUntil() {
    long until = Time.NEVER;
    for (int i = 0; i < counts.size(); i++) {
      until = Math.min(until, counts.get(i).register.cycleAbove(Integer.MAX_VALUE));
    }
    for (int i = 0; i < readings.size(); i++) {
      until = Math.min(until, readings.get(i).register.steadyUntil());
    }
    return until;
  }

  /**
   * Looking at a register brings its block up to date. So they are looked at last, and in the lap's
   * order up to the first that differs: those are the ones that the coming lap will read anyway.
   */
  boolean areAsRecorded() {
    for (int i = 0; i < flashBytes.size(); i++) {
      FlashByte recorded = flashBytes.get(i);
      if (flash.load(recorded.address, recorded.pc) != recorded.value) {
        return false;
      }
    }
    for (int i = 0; i < readings.size(); i++) {
      if (readings.get(i).register.peek() != readings.get(i).value) {
        return false;
      }
    }
    return true;
  }

  private boolean note(Register register, int value) {
    return readings.add(new Reading(register, value));
  }
}
