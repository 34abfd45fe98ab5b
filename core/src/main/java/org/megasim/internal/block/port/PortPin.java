package org.megasim.internal.block.port;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.signal.Drive;
import org.megasim.internal.ground.signal.Pad;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.time.Time;

/** One pin of a {@link Port}. As a signal it is DI, the digital input ahead of the synchroniser. */
public final class PortPin extends Pad implements AlternateOutput {
  final int mask;
  private final Port port;
  private final List<Runnable> sources = new ArrayList<>();
  @NotState private final List<LongSupplier> steadiness = new ArrayList<>();
  private final List<Runnable> writeListeners = new ArrayList<>();

  @NotState private final List<BooleanSupplier> wakers = new ArrayList<>();

  /** This pin's own side of a {@link SharedOutput}, if it has one. */
  @NotState private @Nullable AlternateOutput shared;

  PortPin(String name, Port port, int mask) {
    super(name);
    this.port = port;
    this.mask = mask;
  }

  public Port port() {
    return port;
  }

  public void takeOver(Takeover takeover) {
    port.takeOver(mask, takeover);
  }

  /** Disconnects the digital input buffer, which then gives 0. */
  public void takeInput(boolean taken) {
    port.takeInput(mask, taken);
  }

  /** DIEOE: keeps the input buffer working in the sleep modes that clamp it. */
  public void keepAwakeWhile(BooleanSupplier enabled) {
    wakers.add(enabled);
    port.addWaker(mask);
  }

  /**
   * Gives the pin to RESET or the oscillator, or back. Its bits in DDR, PORT and PIN then read 0,
   * and a reset leaves it alone.
   */
  public void reserve(boolean taken, boolean pulledUp) {
    port.reserve(mask, taken, pulledUp);
  }

  /** Lets a second block drive the pin, through the result's {@link SharedOutput#second}. */
  public SharedOutput share() {
    SharedOutput both = new SharedOutput(this);
    shared = both.first();
    return both;
  }

  /** Takes the pin for boundary scan or programming, over all else. */
  public void seize(boolean output, boolean high) {
    port.seize(mask, Bits.when(output, mask), Bits.when(high, mask));
  }

  public void unseize() {
    port.unseize(mask);
  }

  public boolean isSeized() {
    return port.isSeized(mask);
  }

  /** Its last change belongs to an earlier cycle, and so is through the synchroniser. */
  public void backdate() {
    port.backdate(mask);
  }

  /** Whether the port, or an alternate function, wants the pin as an output. */
  public boolean isOutput() {
    return Bits.any(port.coreOutputs(), mask);
  }

  public boolean ddrBit() {
    return Bits.any(port.ddr(), mask);
  }

  public boolean portBit() {
    return Bits.any(port.portBits(), mask);
  }

  /** Calls {@code listener} at least when the DDR bit changes, or an overridden PORT bit. */
  public void onRegisterWrite(Runnable listener) {
    writeListeners.add(listener);
  }

  @Override
  public void addSource(Runnable refresh, LongSupplier steadyUntil) {
    sources.add(refresh);
    steadiness.add(steadyUntil);
  }

  @Override
  public void connect(boolean connected) {
    if (shared == null) {
      port.connectValue(mask, connected);
    } else {
      shared.connect(connected);
    }
  }

  @Override
  public void drive(boolean high, boolean justChanged) {
    if (shared == null) {
      port.driveValue(mask, high, justChanged);
    } else {
      shared.drive(high, justChanged);
    }
  }

  @Override
  public boolean isWatched() {
    return Bits.any(port.watched(), mask);
  }

  @Override
  public boolean isHigh() {
    return Bits.any(port.inputs(), mask);
  }

  @Override
  public boolean isPadHigh() {
    return Bits.any(port.padLevels(), mask);
  }

  @Override
  public Drive own() {
    return port.driveOf(mask);
  }

  @Override
  public void refresh() {
    port.noteWatchers(this);
    refreshSources();
  }

  @Override
  public void letWatchersLag(boolean lags) {
    super.letWatchersLag(lags);
    port.noteWatchers(this);
  }

  @Override
  protected double supplyVolts() {
    return port.supplyVolts();
  }

  @Override
  protected void outsideChanged() {
    port.outsideChanged(mask, !outside().isOpen());
  }

  boolean staysAwake() {
    for (int i = 0; i < wakers.size(); i++) {
      if (wakers.get(i).getAsBoolean()) {
        return true;
      }
    }
    return false;
  }

  boolean hasListeners() {
    return super.isWatched();
  }

  void refreshSources() {
    for (int i = 0; i < sources.size(); i++) {
      sources.get(i).run();
    }
  }

  long sourcesSteadyUntil() {
    long until = Time.NEVER;
    for (int i = 0; i < steadiness.size(); i++) {
      until = Math.min(until, steadiness.get(i).getAsLong());
    }
    return until;
  }

  void registerWritten() {
    for (int i = 0; i < writeListeners.size(); i++) {
      writeListeners.get(i).run();
    }
  }
}
