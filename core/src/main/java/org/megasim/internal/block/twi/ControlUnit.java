package org.megasim.internal.block.twi;

import java.util.function.BooleanSupplier;
import org.megasim.internal.block.BlockSocket;
import org.megasim.internal.block.cpu.Trap;
import org.megasim.internal.block.port.PortPin;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.time.Event;

/** "Control Unit": what the TWI does with each bit and after each byte. */
final class ControlUnit implements TwiBus.Listener, MasterClock.Listener {
  private static final int ACK_BIT = 8;

  /** A slave lets SCL go this long after it has put its next bit on SDA. */
  private static final int DATA_SETUP_CYCLES = 4;

  final TwiBus bus;
  final MasterClock clock;

  /** TWDR, which is the shift register itself. */
  int data;

  private final Twi twi;
  private final BlockSocket socket;
  private final AddressMatch addresses;
  private final Event endStretch;
  @NotState private final BitShortcut shortcut;

  private Role role = Role.UNADDRESSED;
  private int bitsClocked;
  private boolean sendingHigh;
  private boolean acknowledged;
  private boolean lostInAddress;
  private boolean generalCall;

  /** With the I/O clock stopped, SCL clocks the address in, and TWDR does not get it. */
  private boolean hearingAsleep;

  private int dataBeforeSleep;

  ControlUnit(Twi twi, BlockSocket socket, PortPin scl, PortPin sda) {
    this.twi = twi;
    this.socket = socket;
    addresses = new AddressMatch(socket);
    bus = new TwiBus(socket.scheduler, scl, sda, this);
    clock = new MasterClock(socket.clock, bus, this);
    endStretch = socket.clock.event(this::endStretch);
    shortcut = new BitShortcut(socket.scheduler, this, scl, sda);
  }

  /** Clearing TWEN aborts whatever is under way. */
  void setEnabled(boolean enabled) {
    role = Role.UNADDRESSED;
    hearingAsleep = false;
    clock.pause();
    endStretch.cancel();
    bus.setEnabled(enabled);
  }

  /** Software has cleared TWINT, which asks for the next step. */
  void proceed(boolean start, boolean stop) {
    endStretch.after(DATA_SETUP_CYCLES);
    if (!role.isMaster()) {
      proceedAsSlave(stop);
    } else if (stop) {
      role = Role.UNADDRESSED;
      clock.stop();
    } else if (start) {
      clock.repeatStart();
    } else {
      putNextBit();
      clock.pulse();
    }
  }

  boolean isMaster() {
    return role.isMaster();
  }

  /** TWSTO outside master mode: back to an unaddressed slave, with both lines released. */
  void recover() {
    role = Role.UNADDRESSED;
    hearingAsleep = false;
    bus.setData(true);
    clock.release();
    bus.forgetTransfer();
  }

  /** Whole bits that this master has sent, and heard as it sent them. */
  void passSentBits(int count) {
    data = (data << count | data >> 8 - count) & 0xFF;
    bitsClocked += count;
    bus.countPulses(count);
    putNextBit();
  }

  /** A TWSTA outside a transfer waits for a free bus. */
  void startIfWanted() {
    if (awaitsBus() && bus.isFree()) {
      clock.start();
    }
  }

  /** After a write to TWCR: tells the probes if the next condition may never come. */
  void lookForTraps() {
    if (awaitsBus() && bus.isHeldLow()) {
      BooleanSupplier still = bus.standsStill();
      socket.probes.report(Trap.TWI_START_BLOCKED, 0, () -> awaitsBus() && still.getAsBoolean());
    }
  }

  @Override
  public void stopBlocked() {
    BooleanSupplier still = bus.standsStill();
    socket.probes.report(
        Trap.TWI_STOP_BLOCKED, 0, () -> clock.isStopping() && still.getAsBoolean());
  }

  private boolean awaitsBus() {
    return twi.wantsStart() && !role.isMaster() && clock.isIdle() && !twi.isWaiting();
  }

  @Override
  public void startSent() {
    TwiStatus status = role.isMaster() ? TwiStatus.REPEATED_START_SENT : TwiStatus.START_SENT;
    role = Role.SENDING_ADDRESS;
    hearingAsleep = false;
    bitsClocked = 0;
    report(status);
  }

  @Override
  public void started() {
    if (!socket.isPowered() || (role.isMaster() && (clock.isMakingCondition() || isAsleep()))) {
      return;
    }
    restoreData();
    boolean wasLegal = isAsleep() || endFrame();
    role = wasLegal ? Role.HEARING_ADDRESS : Role.UNADDRESSED;
    hearingAsleep = isAsleep();
    dataBeforeSleep = data;
    bitsClocked = 0;
    lostInAddress = false;
  }

  @Override
  public void stopped() {
    if (clock.isStopping()) {
      clock.pause();
    }
    if (!isFrozen()) {
      restoreData();
      if (!isAsleep()) {
        endFrame();
      }
      role = Role.UNADDRESSED;
    }
    startIfWanted();
  }

  @Override
  public void clockRose(boolean dataHigh) {
    clock.clockRose();
    if (role.isMaster() && clock.isMakingCondition() && !dataHigh) {
      // A repeated START needs SDA high first.
      clock.release();
      role = Role.UNADDRESSED;
      report(TwiStatus.ARBITRATION_LOST);
    }
    if (!isShifting()) {
      startIfWanted();
      return;
    }
    boolean hasTheLine = role.sendsData() == (bitsClocked < ACK_BIT);
    if (bitsClocked++ < ACK_BIT) {
      data = (data << 1 | Bits.when(dataHigh, 1)) & 0xFF;
    } else {
      acknowledged = hasTheLine ? !sendingHigh : !dataHigh;
    }
    if (role.isMaster() && hasTheLine && sendingHigh && !dataHigh) {
      loseArbitration();
    }
  }

  @Override
  public void clockFell() {
    clock.clockFell(role.isMaster());
    if (hearingAsleep && !isAsleep() && bitsClocked <= ACK_BIT) {
      // "Address Match Unit": something else has woken the chip, and the TWI gives up.
      restoreData();
      role = Role.UNADDRESSED;
    }
    if (twi.isWaiting()) {
      stretch();
    } else if (isShifting() && bitsClocked <= ACK_BIT) {
      putNextBit();
    } else if (isShifting()) {
      endByte();
    }
  }

  private boolean isShifting() {
    return role != Role.UNADDRESSED && !clock.isMakingCondition() && !isFrozen();
  }

  private boolean isAsleep() {
    return !socket.clock.isRunning();
  }

  /** PRTWI stops everything, and sleep all but the address match. */
  private boolean isFrozen() {
    return !socket.isPowered() || (isAsleep() && role != Role.HEARING_ADDRESS);
  }

  private void restoreData() {
    if (hearingAsleep) {
      hearingAsleep = false;
      data = dataBeforeSleep;
    }
  }

  private void proceedAsSlave(boolean stop) {
    if (stop) {
      recover();
    } else if (role == Role.SLAVE_TRANSMITTER) {
      putNextBit();
    }
    startIfWanted();
  }

  private void putNextBit() {
    if (bitsClocked < ACK_BIT) {
      sendingHigh = !role.sendsData() || Bits.bit(data, 7);
    } else if (role == Role.HEARING_ADDRESS) {
      sendingHigh = !(twi.acknowledges() && addresses.matches(data));
    } else {
      sendingHigh = role.sendsData() || !twi.acknowledges();
    }
    bus.setData(sendingHigh);
  }

  private void endByte() {
    bitsClocked = 0;
    clock.pause();
    bus.setData(true);
    if (role == Role.HEARING_ADDRESS) {
      generalCall = addresses.isGeneralCall(data);
    }
    TwiStatus status =
        new EndedByte(role, Bits.bit(data, 0), acknowledged, lostInAddress, generalCall)
            .status(twi.acknowledges());
    role = Role.after(status);
    restoreData();
    if (status != TwiStatus.NONE) {
      report(status);
    }
    if (!role.isMaster()) {
      clock.release();
    }
  }

  /**
   * A loser of the address goes on listening, since the winner may be calling it. It also goes on
   * clocking to the end of the packet, so that it gets there even if the winner is only a short.
   */
  private void loseArbitration() {
    lostInAddress = role == Role.SENDING_ADDRESS;
    role = lostInAddress ? Role.HEARING_ADDRESS : Role.UNADDRESSED;
    if (!lostInAddress) {
      clock.release();
      report(TwiStatus.ARBITRATION_LOST);
    }
  }

  /** Deals with another device's START or STOP, and returns false if it fell inside a byte. */
  private boolean endFrame() {
    // The clock pulse that carries the condition has been counted as a bit.
    boolean insideByte = bitsClocked > 1;
    boolean involved =
        role == Role.HEARING_ADDRESS
            ? twi.acknowledges() || lostInAddress
            : role != Role.UNADDRESSED;
    if (role.isMaster() || (involved && insideByte)) {
      role = Role.UNADDRESSED;
      clock.release();
      report(TwiStatus.BUS_ERROR);
      return false;
    }
    if (role == Role.SLAVE_RECEIVER) {
      report(TwiStatus.STOP_WHILE_ADDRESSED);
    } else if (role == Role.HEARING_ADDRESS && lostInAddress) {
      clock.release();
      report(TwiStatus.ARBITRATION_LOST);
    }
    return true;
  }

  private void report(TwiStatus status) {
    twi.raise(status);
    if (!bus.isClockHigh()) {
      stretch();
    }
  }

  private void endStretch() {
    bus.stretchClock(false);
    if (role.isMaster()
        && role.sendsData()
        && bitsClocked == 0
        && clock.isAboutToPulse()
        && bus.isSettled()) {
      shortcut.openIfUnnoticed();
    }
  }

  private void stretch() {
    endStretch.cancel();
    bus.stretchClock(true);
  }
}
