package org.megasim.internal.circuit.net;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.ground.signal.Drive;
import org.megasim.internal.ground.signal.Pad;
import org.megasim.internal.ground.signal.Subscription;
import org.megasim.internal.ground.state.Named;
import org.megasim.internal.ground.state.NotState;

/** One pin of a device: what it drives, and what it last saw. */
public final class Lead implements Named {
  private static final double HIGH_ABOVE = 2;
  private static final Drive HIGH = new Drive(Pad.NOMINAL_SUPPLY, 40);
  private static final Drive LOW = new Drive(0, 40);

  private final String name;
  private final boolean wired;
  @NotState private final List<Runnable> voltageListeners = new ArrayList<>();
  @NotState private final List<Runnable> edgeListeners = new ArrayList<>();
  @NotState @Nullable Net net;
  @NotState @Nullable Mount owner;

  // Of a clock pin: what tells a bus that the pin needs no single edges.
  @NotState @Nullable I2cPort clockedTarget;
  @NotState @Nullable SpiPort clockedPort;
  @NotState @Nullable Lead deafWhileHigh;

  Drive drive = Drive.OPEN;
  double volts;
  private double reportedVolts;

  Lead(String name, boolean wired) {
    this.name = name;
    this.wired = wired;
  }

  @Override
  public String name() {
    return name;
  }

  public boolean isWired() {
    return wired;
  }

  public double voltage() {
    return volts;
  }

  public boolean isHigh() {
    return readsHigh(volts);
  }

  static boolean readsHigh(double volts) {
    return volts > HIGH_ABOVE;
  }

  public void setHigh(boolean high) {
    set(high ? HIGH : LOW);
  }

  public void drive(double newVolts, double ohms) {
    if (!Double.isFinite(newVolts) || !(ohms >= 0)) {
      throw new IllegalArgumentException(
          name + " cannot drive " + newVolts + " V through " + ohms + " ohms");
    }
    set(new Drive(newVolts, ohms));
  }

  public void onVoltage(Runnable listener) {
    voltageListeners.add(listener);
  }

  public void onEdge(Runnable listener) {
    edgeListeners.add(listener);
  }

  /** For a clock that the device ignores while {@code deselect} is high. */
  public void onEdgeWhileLow(Lead deselect, Runnable listener) {
    deafWhileHigh = deselect;
    onEdge(
        () -> {
          if (!deselect.isHigh()) {
            listener.run();
          }
        });
  }

  public void onRise(Runnable listener) {
    onEdge(
        () -> {
          if (isHigh()) {
            listener.run();
          }
        });
  }

  /** Calls {@code listener} after each edge, until the result is closed. */
  public Subscription watch(Runnable listener) {
    onEdge(listener);
    return () -> edgeListeners.remove(listener);
  }

  /** Whether an option, a test or the page drives a chip's pin that this one is wired to. */
  public boolean isDrivenByUser() {
    return net != null && net.pads.stream().anyMatch(PadEnd::isDrivenByUser);
  }

  /** The device whose pin {@code itsPin} is all that this one is wired to. */
  public Optional<Device> soleNeighbour(String itsPin) {
    if (net == null || net.isRail() || !net.pads.isEmpty() || net.pins.size() != 2) {
      return Optional.empty();
    }
    Lead other = net.pins.get(1 - net.pins.indexOf(this));
    return Optional.ofNullable(other.owner)
        .filter(mount -> other.equals(mount.pins().get(itsPin)))
        .map(Mount::device);
  }

  int listeners() {
    return voltageListeners.size() + edgeListeners.size();
  }

  Net net() {
    return Objects.requireNonNull(net);
  }

  void report() {
    if (volts != reportedVolts) {
      boolean edge = isHigh() != readsHigh(reportedVolts);
      reportedVolts = volts;
      Branch.runAll(voltageListeners);
      if (edge) {
        Branch.runAll(edgeListeners);
      }
    }
  }

  private void set(Drive newDrive) {
    if (!newDrive.isSameAs(drive)) {
      drive = newDrive;
      if (net != null) {
        net.disturb();
      }
    }
  }
}
