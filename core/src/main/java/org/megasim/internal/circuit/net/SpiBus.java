package org.megasim.internal.circuit.net;

import java.util.Map;
import org.megasim.internal.ground.signal.ByteSink;
import org.megasim.internal.ground.signal.Pad;

/** A plain wire from a chip's pad to the clocks of SPI ports, which can take whole bytes. */
final class SpiBus implements ByteSink {
  private final Circuit circuit;
  private final Net clock;
  private final Map<Pad, Net> plainWires;
  private final SpiPort[] selected;
  private int selectedCount;

  private SpiBus(Circuit circuit, Net clock, Map<Pad, Net> plainWires) {
    this.circuit = circuit;
    this.clock = clock;
    this.plainWires = plainWires;
    selected = new SpiPort[clock.pins.size()];
  }

  /** Offers a bus to each pad that clocks a port. */
  static void offer(Circuit circuit, Map<Pad, Net> plainWires) {
    plainWires.forEach(
        (pad, net) -> {
          if (net.pins.stream().anyMatch(pin -> pin.clockedPort != null)) {
            pad.offer(new SpiBus(circuit, net, plainWires));
          }
        });
  }

  @Override
  public boolean open(Pad dataPad, boolean samplesOnRise, int firstByte) {
    Net data = plainWires.get(dataPad);
    if (data == null || !circuit.mayLag(dataPad) || data.listeners() > 0) {
      return false;
    }
    selectedCount = 0;
    for (int i = 0; i < clock.pins.size(); i++) {
      if (!join(clock.pins.get(i), data, samplesOnRise)) {
        return false;
      }
    }
    boolean opens = takes(firstByte);
    circuit.lagging = opens ? clock.pads.get(0).pad() : null;
    return opens;
  }

  /** Whether a pin of the clock's wire is deaf for now, or has a port that can take whole bytes. */
  private boolean join(Lead pin, Net data, boolean samplesOnRise) {
    SpiPort port = pin.clockedPort;
    if (port == null) {
      return pin.listeners() == (pin.deafWhileHigh != null && pin.deafWhileHigh.isHigh() ? 1 : 0);
    }
    if (port.isSelected()) {
      selected[selectedCount++] = port;
    }
    return pin.listeners() == 1 && (!port.isSelected() || port.isInStepWith(data, samplesOnRise));
  }

  @Override
  public boolean takes(int value) {
    for (int i = 0; i < selectedCount; i++) {
      if (!selected[i].takesQuietly(value)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void clockIn(int bits, int count, boolean clockHigh) {
    for (int i = 0; i < selectedCount; i++) {
      selected[i].clockIn(bits, count, clockHigh);
    }
  }

  @Override
  public void close() {
    circuit.lagging = null;
  }
}
