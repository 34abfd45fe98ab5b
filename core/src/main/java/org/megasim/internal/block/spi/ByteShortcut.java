package org.megasim.internal.block.spi;

import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.port.PortPin;
import org.megasim.internal.ground.signal.ByteSink;

/**
 * Passes a master's bytes whole to the devices on SCK and MOSI, for as long as nothing could tell
 * them from sixteen edges. It never lasts beyond a run, and so is no part of a snapshot.
 */
final class ByteShortcut {
  private final PortPin sck;
  private final PortPin mosi;
  private @Nullable ByteSink sink;

  ByteShortcut(PortPin sck, PortPin mosi) {
    this.sck = sck;
    this.mosi = mosi;
  }

  boolean isOpen() {
    return sink != null;
  }

  /** Whether the byte that begins can go this way. */
  boolean takes(int value, SpiFormat format) {
    if (sink != null) {
      return sink.takes(value);
    }
    ByteSink offered = sck.byteSink();
    boolean samplesOnRise = format.idlesHigh() == format.samplesOnTrailingEdge();
    if (offered == null
        || !isPlain(sck)
        || !isPlain(mosi)
        || !offered.open(mosi, samplesOnRise, value)) {
      return false;
    }
    sink = offered;
    letWatchersLag(true);
    return true;
  }

  void hand(int bits, int count, boolean clockHigh) {
    if (sink != null) {
      sink.clockIn(bits, count, clockHigh);
    }
  }

  /** The pins must be up to date. */
  void close() {
    if (sink != null) {
      sink.close();
      sink = null;
      letWatchersLag(false);
      mosi.changed();
      sck.changed();
    }
  }

  private void letWatchersLag(boolean lag) {
    sck.letWatchersLag(lag);
    mosi.letWatchersLag(lag);
  }

  private static boolean isPlain(PortPin pin) {
    return pin.hasWatchers(0, 1) && pin.isOutput() && pin.outside().isOpen();
  }
}
