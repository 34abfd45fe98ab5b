package org.megasim.internal.engine.lap;

import java.util.Arrays;
import org.megasim.internal.block.cpu.Cpu;

/** A number that changes: the clock that an interrupt keeps, or a count of laps. */
final class Variable {
  /** From the lowest up. */
  Input[] bytes;

  /** Its index among the readings. */
  final int reading;

  Digit top;

  /** How far each lap moves it. */
  int stride;

  Variable(Input low, Leeway leeway) {
    reading = leeway.readings();
    top = leeway.read(low.value);
    low.digit = top;
    bytes = new Input[] {low};
  }

  void extend(Input high) {
    top = top.above(high.value);
    high.digit = top;
    bytes = Arrays.copyOf(bytes, bytes.length + 1);
    bytes[bytes.length - 1] = high;
  }

  /** How far it has moved since it was recorded. */
  long distance(Cpu cpu) {
    long number = 0;
    for (int i = 0; i < bytes.length; i++) {
      number |= (long) Cells.valueAt(cpu, bytes[i].address) << 8 * i;
    }
    return number - top.number;
  }

  void advance(Cpu cpu, long laps) {
    long number = top.number + distance(cpu) + laps * stride;
    for (int i = 0; i < bytes.length; i++) {
      cpu.bus.poke(bytes[i].address, (int) (number >> 8 * i) & 0xFF);
    }
  }
}
