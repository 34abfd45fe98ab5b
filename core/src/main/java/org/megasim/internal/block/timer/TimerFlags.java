package org.megasim.internal.block.timer;

import java.util.ArrayList;
import java.util.List;
import org.megasim.internal.block.BlockSocket;
import org.megasim.internal.block.cpu.Hazard;
import org.megasim.internal.block.cpu.Vector;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.signal.Flag;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.state.Restorable;

/** TIFRn and TIMSKn, with the interrupt requests and ADC triggers that come of them. */
final class TimerFlags implements Restorable {
  private record Trigger(int bit, Flag flag) {}

  private final BlockSocket socket;
  private final Vector firstVector;
  private final int[] flagsByVector;
  private final int existing;
  @NotState private final Timer timer;
  private final List<Trigger> triggers = new ArrayList<>();
  @NotState private int triggerBits;
  @NotState private int watchedTriggers;
  private int flags;
  private int mask;

  TimerFlags(BlockSocket socket, TimerLayout layout, Timer timer) {
    this.socket = socket;
    this.timer = timer;
    firstVector = layout.firstVector();
    flagsByVector = layout.flagsByVector();
    int all = 0;
    for (int i = 0; i < flagsByVector.length; i++) {
      int flag = flagsByVector[i];
      all |= flag;
      socket.onTaken(firstVector.plus(i), () -> clear(flag));
    }
    existing = all;
    socket
        .define("TIFR" + layout.number(), 0x35 + layout.number(), this::read, this::clear)
        .strobes(0xFF)
        .steadyUntil(timer::steadyUntil);
    socket
        .define("TIMSK" + layout.number(), 0x6E + layout.number(), this::mask, this::writeMask)
        .plain();
  }

  void reset() {
    set(0, 0);
  }

  void raise(int bits) {
    for (int i = 0; (bits & flags & mask) != 0 && i < flagsByVector.length; i++) {
      if (Bits.any(bits & flags & mask, flagsByVector[i])) {
        socket.probes.report(Hazard.INTERRUPT_LOST, firstVector.plus(i).ordinal());
      }
    }
    if ((bits & ~flags) != 0) {
      set(flags | bits, mask);
    }
  }

  /** One flag as a signal. */
  Flag trigger(int bit) {
    Flag trigger =
        new Flag(
            () -> {
              noteWatchers();
              timer.refresh();
            });
    triggerBits |= bit;
    triggers.add(new Trigger(bit, trigger));
    return trigger;
  }

  int mask() {
    return mask;
  }

  /** The flags that are set and unmasked. */
  int requesting() {
    return flags & mask;
  }

  /** The flags that are clear, and whose rising someone would notice at once. */
  int awaited() {
    return (mask | watchedTriggers) & ~flags;
  }

  @Override
  public void restored() {
    noteWatchers();
  }

  private int read() {
    timer.catchUp();
    return flags;
  }

  private void clear(int bits) {
    change(bits, mask);
  }

  private void writeMask(int bits) {
    change(0, bits & existing);
  }

  private void change(int cleared, int newMask) {
    if (timer.foresees(cleared | mask ^ newMask)) {
      set(flags & ~cleared, newMask);
    } else {
      timer.catchUp();
      set(flags & ~cleared, newMask);
      timer.plan();
    }
  }

  private void noteWatchers() {
    watchedTriggers = 0;
    for (Trigger trigger : triggers) {
      watchedTriggers |= Bits.when(trigger.flag.isWatched(), trigger.bit);
    }
  }

  private void set(int newFlags, int newMask) {
    int changedRequests = flags & mask ^ newFlags & newMask;
    int changedTriggers = (flags ^ newFlags) & triggerBits;
    flags = newFlags;
    mask = newMask;
    for (int i = 0; changedRequests != 0; i++) {
      if (Bits.any(changedRequests, flagsByVector[i])) {
        socket.request(firstVector.plus(i), Bits.any(flags & mask, flagsByVector[i]));
        changedRequests &= ~flagsByVector[i];
      }
    }
    for (int i = 0; changedTriggers != 0 && i < triggers.size(); i++) {
      triggers.get(i).flag.set(Bits.any(flags, triggers.get(i).bit));
    }
  }
}
