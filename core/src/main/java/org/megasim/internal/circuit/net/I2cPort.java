package org.megasim.internal.circuit.net;

import org.megasim.internal.ground.bits.Bits;

/**
 * The bits of an I2C target. It samples SDA while SCL rises, and changes it once SCL has fallen.
 */
final class I2cPort {
  private enum Phase {
    IDLE,
    ADDRESS,
    RECEIVING,
    SENDING
  }

  private static final int ACKNOWLEDGE_BIT = 9;
  private static final double PULL_DOWN_OHMS = 40;

  private final Lead scl;
  private final Lead sda;
  private final I2cTarget target;
  private Phase phase = Phase.IDLE;
  private boolean selected;
  private int clocks;
  private int incoming;
  private int outgoing;

  I2cPort(Lead scl, Lead sda, I2cTarget target) {
    this.scl = scl;
    this.sda = sda;
    this.target = target;
    scl.clockedTarget = this;
    scl.onEdge(this::clockChanged);
    sda.onEdge(this::dataChanged);
  }

  /** Whether it does nothing with the first seven bits of a byte on {@code data} but keep them. */
  boolean onlyListensTo(Net data) {
    return sda.net() == data && (phase == Phase.IDLE || (clocks == 0 && phase != Phase.SENDING));
  }

  void clockIn(int bits, int count) {
    if (phase != Phase.IDLE) {
      incoming = incoming << count | bits;
      clocks += count;
    }
  }

  /** With SCL high, a falling SDA is a START and a rising one a STOP. */
  private void dataChanged() {
    if (scl.isHigh()) {
      if (sda.isHigh() && selected) {
        target.stop();
      }
      selected = false;
      phase = sda.isHigh() ? Phase.IDLE : Phase.ADDRESS;
      clocks = 0;
    }
  }

  private void clockChanged() {
    if (phase == Phase.IDLE) {
      return;
    }
    if (scl.isHigh()) {
      clockIn(sda.isHigh() ? 1 : 0, 1);
    } else if (clocks == ACKNOWLEDGE_BIT - 1) {
      put(phase == Phase.SENDING || !takeByte(incoming & 0xFF));
    } else {
      if (clocks == ACKNOWLEDGE_BIT) {
        beginByte();
      }
      put(phase != Phase.SENDING || Bits.bit(outgoing, 7 - clocks));
    }
  }

  private boolean takeByte(int value) {
    if (phase == Phase.RECEIVING) {
      return target.write(value);
    }
    selected = target.select(value >> 1, Bits.bit(value, 0));
    phase = !selected ? Phase.IDLE : Bits.bit(value, 0) ? Phase.SENDING : Phase.RECEIVING;
    return selected;
  }

  private void beginByte() {
    clocks = 0;
    if (phase == Phase.SENDING && Bits.bit(incoming, 0)) {
      phase = Phase.IDLE;
    } else if (phase == Phase.SENDING) {
      outgoing = target.read();
    }
  }

  private void put(boolean high) {
    sda.drive(0, high ? Double.POSITIVE_INFINITY : PULL_DOWN_OHMS);
  }
}
