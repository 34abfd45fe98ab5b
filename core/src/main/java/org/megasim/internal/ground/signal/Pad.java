package org.megasim.internal.ground.signal;

import org.jspecify.annotations.Nullable;
import org.megasim.internal.ground.state.Named;
import org.megasim.internal.ground.state.NotState;

/** A leg of the package, where the chip's own drive meets whatever is outside. */
public abstract class Pad extends Signal implements Named {
  public static final double NOMINAL_SUPPLY = 5;

  // DC characteristics: the highest voltage sure to read low, and the lowest sure to read high.
  private static final double LOW_BELOW = 0.3;
  private static final double HIGH_ABOVE = 0.6;

  private final String name;
  private Drive outside = Drive.OPEN;

  /** Whether the outside is only a heavy load, such as LEDs, which is no output to fight with. */
  private boolean loaded;

  @NotState private @Nullable ByteSink byteSink;
  @NotState private @Nullable I2cSink i2cSink;

  protected Pad(String name) {
    this.name = name;
  }

  /** What the chip puts on the pad. */
  public abstract Drive own();

  /** The level on the pad itself, whether or not the digital input buffer is enabled. */
  public abstract boolean isPadHigh();

  protected abstract double supplyVolts();

  protected abstract void outsideChanged();

  @Override
  public final String name() {
    return name;
  }

  /** The voltage of a high output with no load. */
  public final double highVolts() {
    return supplyVolts();
  }

  public final void offer(ByteSink sink) {
    byteSink = sink;
  }

  /** What can take whole bytes that this pad clocks. */
  public final @Nullable ByteSink byteSink() {
    return byteSink;
  }

  public final void offer(I2cSink sink) {
    i2cSink = sink;
  }

  public final @Nullable I2cSink i2cSink() {
    return i2cSink;
  }

  public final Drive outside() {
    return outside;
  }

  public final void driveFromOutside(Drive drive) {
    if (!drive.isSameAs(outside)) {
      outside = drive;
      outsideChanged();
    }
  }

  public final void setLoaded(boolean isLoad) {
    loaded = isLoad;
  }

  /** The pad's voltage. A floating pad is at 0 V. */
  public final double volts() {
    return own().parallel(outside).volts();
  }

  public final PadLevel level() {
    Drive own = own();
    if (own.isOpen() && outside.isOpen()) {
      return PadLevel.FLOATING;
    }
    if (!loaded && own.fights(outside, LOW_BELOW * supplyVolts())) {
      return PadLevel.CONFLICT;
    }
    return isPadHigh() ? PadLevel.HIGH : PadLevel.LOW;
  }

  /** The Schmitt trigger: between the two thresholds it keeps its level. */
  public final boolean sense(boolean wasHigh) {
    return volts() > (wasHigh ? LOW_BELOW : HIGH_ABOVE) * supplyVolts();
  }
}
