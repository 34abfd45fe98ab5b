package org.megasim.internal.circuit.net;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.circuit.board.Board;
import org.megasim.internal.circuit.board.Connector;
import org.megasim.internal.ground.signal.Drive;
import org.megasim.internal.ground.signal.Pad;
import org.megasim.internal.ground.state.Borrowed;
import org.megasim.internal.ground.state.NotState;

/** Pins and pads that wires join. A rail is a net that a supply holds at one voltage. */
public final class Net {
  final List<PadEnd> pads = new ArrayList<>();
  @Borrowed final List<Lead> pins = new ArrayList<>();
  @NotState @Nullable Cluster cluster;

  /** The net's place in its cluster's equations. */
  @NotState int index;

  @NotState double railVolts = Double.NaN;

  /** What the boards have on the net, such as pull-ups. */
  @NotState Drive fixed = Drive.OPEN;

  /** The nets that have one pad and no resistor or diode, by that pad. */
  static Map<Pad, Net> plainWires(List<Net> nets, List<Branch> branches) {
    Set<Net> loaded = new HashSet<>();
    for (Branch branch : branches) {
      loaded.add(branch.from.net());
      loaded.add(branch.to.net());
    }
    Map<Pad, Net> wires = new HashMap<>();
    for (Net net : nets) {
      if (net.pads.size() == 1 && !net.isRail() && !loaded.contains(net)) {
        wires.put(net.pads.get(0).pad(), net);
      }
    }
    return wires;
  }

  public void add(Lead pin) {
    if (pin.net == null) {
      pin.net = this;
      pins.add(pin);
    }
  }

  public void add(String name, Board board, Connector connector) {
    pads.add(new PadEnd(name, board, connector));
  }

  public void pull(Drive drive) {
    fixed = fixed.parallel(drive);
  }

  public void supply(double volts) {
    railVolts = volts;
  }

  boolean isRail() {
    return !Double.isNaN(railVolts);
  }

  int listeners() {
    int count = 0;
    for (int i = 0; i < pins.size(); i++) {
      count += pins.get(i).listeners();
    }
    return count;
  }

  /** Whether it joins one pad to one pin that only listens, as a step or a clock line does. */
  boolean isOneWire() {
    return pads.size() == 1
        && pins.size() == 1
        && pins.get(0).drive.isOpen()
        && fixed.isOpen()
        && !isRail();
  }

  /** Such a wire may change a hundred thousand times a second, and has nothing to work out. */
  void solveOneWire(Circuit circuit) {
    PadEnd pad = pads.get(0);
    Lead pin = pins.get(0);
    pin.volts = pad.drive.volts();
    pad.tell(circuit, Drive.OPEN, false);
    pin.report();
  }

  /** All that drives the net directly, but for {@code left}. */
  Drive driveWithout(@Nullable PadEnd left) {
    if (isRail()) {
      return Drive.ideal(railVolts);
    }
    Drive sum = fixed;
    for (int i = 0; i < pads.size(); i++) {
      sum = pads.get(i) == left ? sum : sum.parallel(pads.get(i).drive);
    }
    for (int i = 0; i < pins.size(); i++) {
      sum = sum.parallel(pins.get(i).drive);
    }
    return sum;
  }

  Optional<String> fight() {
    // If any two fight, then so do the lowest and the highest of the strong ones.
    Lead lowest = null;
    Lead highest = null;
    for (Lead pin : pins) {
      if (pin.drive.isStrong()) {
        lowest = lowest == null || pin.drive.volts() < lowest.drive.volts() ? pin : lowest;
        highest = highest == null || pin.drive.volts() > highest.drive.volts() ? pin : highest;
      }
    }
    if (lowest == null
        || highest == null
        || !lowest.drive.fights(highest.drive, Pad.NOMINAL_SUPPLY / 2)) {
      return Optional.empty();
    }
    boolean lowestFirst = pins.indexOf(lowest) < pins.indexOf(highest);
    return Optional.of(
        (lowestFirst ? lowest : highest).name()
            + " and "
            + (lowestFirst ? highest : lowest).name());
  }

  void disturb() {
    if (cluster != null) {
      cluster.disturb();
    }
  }
}
