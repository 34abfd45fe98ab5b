package org.megasim.internal.block.twi;

import org.megasim.internal.block.BlockSocket;
import org.megasim.internal.block.cpu.Vector;
import org.megasim.internal.block.port.PortPin;
import org.megasim.internal.ground.bits.Bits;

/** The TWI's registers and its interrupt flag. */
public final class Twi {
  // TWCR
  private static final int TWINT = 0x80;
  private static final int TWEA = 0x40;
  private static final int TWSTA = 0x20;
  private static final int TWSTO = 0x10;
  private static final int TWWC = 0x08;
  private static final int TWEN = 0x04;
  private static final int TWIE = 0x01;

  // TWSR
  private static final int TWPS = 0x03;

  private final BlockSocket socket;
  private final ControlUnit unit;
  private int control;
  private int bitRate;
  private int prescaler;
  private TwiStatus status = TwiStatus.NONE;
  private long raisedAt;

  public Twi(BlockSocket socket, PortPin scl, PortPin sda) {
    this.socket = socket;
    unit = new ControlUnit(this, socket, scl, sda);
    socket.define("TWBR", 0xB8, () -> bitRate, value -> setRate(value, prescaler));
    socket.define("TWSR", 0xB9, this::readStatus, value -> setRate(bitRate, value & TWPS));
    socket.define("TWDR", 0xBB, this::readData, this::writeData);
    socket.define("TWCR", 0xBC, this::readControl, this::writeControl).steady();
    socket.onReset(this::reset);
  }

  /** Whether TWINT is set, so that the TWI waits for software. */
  boolean isWaiting() {
    return Bits.any(control, TWINT);
  }

  boolean acknowledges() {
    return Bits.any(control, TWEA);
  }

  boolean wantsStart() {
    return Bits.any(control, TWSTA);
  }

  void raise(TwiStatus newStatus) {
    status = newStatus;
    raisedAt = socket.scheduler.now;
    setControl(control | TWINT);
  }

  private void reset() {
    socket.scheduler.catchUp();
    setControl(0);
    setRate(0, 0);
    unit.data = 0xFF;
    unit.setEnabled(false);
  }

  private void setRate(int twbr, int twps) {
    socket.scheduler.catchUp();
    bitRate = twbr;
    prescaler = twps;
    unit.clock.setRate(twbr, twps);
  }

  /** The status follows TWINT by a cycle. */
  private int readStatus() {
    boolean valid = isWaiting() && socket.scheduler.now > raisedAt;
    return (valid ? status : TwiStatus.NONE).code | prescaler;
  }

  private int readData() {
    socket.scheduler.catchUp();
    return unit.data;
  }

  private void writeData(int value) {
    if (isWaiting()) {
      unit.data = value;
    }
    control = Bits.with(control, TWWC, !isWaiting());
  }

  private int readControl() {
    return control | Bits.when(unit.clock.isStopping(), TWSTO);
  }

  private void writeControl(int value) {
    socket.scheduler.catchUp();
    boolean enabled = Bits.any(value, TWEN);
    boolean wasEnabled = Bits.any(control, TWEN);
    boolean wasWaiting = isWaiting();
    // TWSTO waits in the register until TWINT is cleared, unless it can act at once.
    boolean stop = enabled && Bits.any(value, TWSTO) && !unit.clock.isStopping();
    int written = Bits.merge(control, TWEA | TWSTA | TWEN | TWIE, value) & ~(value & TWINT);
    boolean stopWaits = stop && (Bits.any(written, TWINT) || (!wasWaiting && unit.isMaster()));
    setControl(Bits.with(written, TWSTO, stopWaits));
    if (enabled != wasEnabled) {
      unit.setEnabled(enabled);
    }
    if (enabled && wasWaiting && !isWaiting()) {
      unit.proceed(wantsStart(), stop);
    } else if (enabled) {
      if (stop && !stopWaits) {
        unit.recover();
      }
      unit.startIfWanted();
    }
    if (enabled) {
      unit.lookForTraps();
    }
  }

  private void setControl(int value) {
    control = value;
    socket.request(Vector.TWI, isWaiting() && Bits.any(control, TWIE));
  }
}
