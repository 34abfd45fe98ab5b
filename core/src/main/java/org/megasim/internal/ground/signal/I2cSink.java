package org.megasim.internal.ground.signal;

/** The one observer of an I2C clock pad, if it can hear of a byte's first bits afterwards. */
public interface I2cSink {
  /** Whether nothing but targets at the start of a byte would notice the two pads. */
  boolean canWait(Pad data);

  /** Takes {@code count} whole bits, and then lets {@code lastEdges} bring the pads up to date. */
  void clockIn(int bits, int count, Runnable lastEdges);
}
