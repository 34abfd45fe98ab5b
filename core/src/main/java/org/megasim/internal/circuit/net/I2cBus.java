package org.megasim.internal.circuit.net;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.megasim.internal.ground.signal.I2cSink;
import org.megasim.internal.ground.signal.Pad;

/** A plain wire from a chip's pad to the clocks of I2C ports, which can take bits late. */
final class I2cBus implements I2cSink {
  private final Circuit circuit;
  private final Net clock;
  private final Map<Pad, Net> plainWires;
  private final List<I2cPort> ports;

  private I2cBus(Circuit circuit, Net clock, Map<Pad, Net> plainWires) {
    this.circuit = circuit;
    this.clock = clock;
    this.plainWires = plainWires;
    ports = clock.pins.stream().map(pin -> pin.clockedTarget).filter(Objects::nonNull).toList();
  }

  static void offer(Circuit circuit, Map<Pad, Net> plainWires) {
    plainWires.forEach((pad, net) -> pad.offer(new I2cBus(circuit, net, plainWires)));
  }

  @Override
  public boolean canWait(Pad dataPad) {
    Net data = plainWires.get(dataPad);
    if (data == null || !circuit.mayLag(dataPad)) {
      return false;
    }
    for (int i = 0; i < ports.size(); i++) {
      if (!ports.get(i).onlyListensTo(data)) {
        return false;
      }
    }
    return clock.listeners() == ports.size() && data.listeners() == ports.size();
  }

  @Override
  public void clockIn(int bits, int count, Runnable lastEdges) {
    for (int i = 0; i < ports.size(); i++) {
      ports.get(i).clockIn(bits, count);
    }
    circuit.makeLate(lastEdges);
  }
}
