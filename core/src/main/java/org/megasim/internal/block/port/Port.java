package org.megasim.internal.block.port;

import java.util.ArrayList;
import java.util.List;
import org.megasim.internal.block.BlockSocket;
import org.megasim.internal.ground.bits.Bits;
import org.megasim.internal.ground.signal.Drive;
import org.megasim.internal.ground.signal.Pad;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.state.Restorable;
import org.megasim.internal.ground.time.Scheduler;
import org.megasim.internal.ground.time.Time;

/** Eight pins. Each field has a bit per pin, so that an ordinary write costs a few operations. */
public final class Port implements Restorable {
  private static final double DRIVER_OHMS = 25;
  private static final double PULL_UP_OHMS = 35_000;

  private final String name;
  private final int existing;
  private final Scheduler scheduler;
  private final Pad supply;
  private final List<PortPin> pins = new ArrayList<>();

  private int ddr;
  private int port;
  private final PinOverride direction = new PinOverride();
  private final PinOverride value = new PinOverride();
  private final PinOverride pullUp = new PinOverride();
  private boolean pullUpsDisabled;
  private boolean busKeeper;

  // Boundary scan and programming sit between the port and its pads, and a reset leaves them alone.
  private final PinOverride testDirection = new PinOverride();
  private final PinOverride testValue = new PinOverride();
  private boolean scanning;

  // The digital input buffers: off by DIDR, off by an alternate function, and clamped in sleep.
  private int inputsDisabled;
  private int inputsTaken;
  private int inputsAwake;
  private boolean clamped;

  // Pins that the fuses have given to RESET or the oscillator, and those of them with a pull-up.
  private int reserved;
  private int reservedHigh;

  // What the above resolve to.
  private int driven;
  private int drivenHigh;
  private int pulledHigh;
  private int pulledLow;
  private int drivenFromOutside;
  private int padsHigh;
  private int inputs;

  // The synchroniser: PIN does not show yet what changed in the present cycle.
  private long lastChange = -1;
  private int changedThen;

  @NotState private int watched;

  /** The pins that can be asked to stay awake. */
  @NotState private int wakers;

  /** Outputs that follow PORT with nothing attached. */
  @NotState private int plainOutputs;

  Port(char letter, int width, Scheduler scheduler, Pad supply) {
    this.name = String.valueOf(letter);
    this.existing = (1 << width) - 1;
    this.scheduler = scheduler;
    this.supply = supply;
    for (int bit = 0; bit < width; bit++) {
      pins.add(new PortPin("P" + name + bit, this, 1 << bit));
    }
  }

  void defineRegisters(BlockSocket socket, int address) {
    socket
        .define("PIN" + name, address, this::readPin, bits -> writePort(port ^ bits))
        .strobes(0xFF)
        .steadyUntil(this::pinSteadyUntil);
    socket.define("DDR" + name, address + 1, () -> ddr, this::writeDdr).plain();
    socket.define("PORT" + name, address + 2, () -> port, this::writePort).plain();
  }

  char letter() {
    return name.charAt(0);
  }

  public List<PortPin> pins() {
    return pins;
  }

  public void takeOver(int mask, Takeover takeover) {
    direction.set(mask, takeover.ddoe, takeover.ddov);
    pullUp.set(mask, takeover.puoe, takeover.puov);
    resolve();
  }

  /** Drives the pins of {@code mask} as outputs with {@code bits}, whatever DDR and PORT say. */
  public void driveBus(int mask, int bits) {
    value.set(mask, mask, bits);
    takeOver(mask, Takeover.OUTPUT);
  }

  /** Gives the pins of {@code mask} back to DDR and PORT. */
  public void release(int mask) {
    value.set(mask, 0, 0);
    takeOver(mask, Takeover.NONE);
  }

  /** Takes the pins of {@code mask} for test logic, as outputs where {@code outputs} has a 1. */
  public void seize(int mask, int outputs, int levels) {
    testDirection.set(mask, mask, outputs);
    testValue.set(mask, mask, levels);
    resolve();
  }

  public void unseize(int mask) {
    testDirection.set(mask, 0, 0);
    testValue.set(mask, 0, 0);
    resolve();
  }

  /** The levels on the pads, ahead of the input buffers and the synchroniser. */
  public int padLevels() {
    return padsHigh;
  }

  /** The inputs that nothing drives or pulls. */
  public int floating() {
    return existing
        & enabledInputs()
        & ~(driven | pulledHigh | pulledLow | drivenFromOutside | reserved);
  }

  public void setBusKeeper(boolean on) {
    busKeeper = on;
    resolve();
  }

  @Override
  public void restored() {
    watched = 0;
    pins.forEach(this::noteWatchers);
  }

  void reset() {
    refreshSources(value.enabled);
    ddr = 0;
    port = 0;
    pullUpsDisabled = false;
    busKeeper = false;
    inputsDisabled = 0;
    inputsTaken = 0;
    inputsAwake = 0;
    clamped = false;
    release(0xFF);
  }

  private int readPin() {
    refreshSources(value.enabled & ~watched);
    return (lastChange == scheduler.now ? inputs ^ changedThen : inputs) & ~reserved;
  }

  /** A change may be in the synchroniser, and a block changes an unwatched pin without an event. */
  private long pinSteadyUntil() {
    long until = lastChange == scheduler.now ? 0 : Time.NEVER;
    for (int rest = value.enabled & ~watched; rest != 0; rest &= rest - 1) {
      until = Math.min(until, lowestPin(rest).sourcesSteadyUntil());
    }
    return until;
  }

  private void writePort(int bits) {
    int changed = (port ^ bits) & existing & ~reserved;
    if (changed == 0) {
      return;
    }

    port ^= changed;
    if ((changed & ~plainOutputs) == 0) {
      drivenHigh ^= changed;
      padsHigh ^= changed;
      inputs ^= changed;
      delayInPin(changed);
    } else {
      reportWrite(changed);
    }
  }

  private void writeDdr(int bits) {
    int changed = (ddr ^ bits) & existing & ~reserved;
    if (changed != 0) {
      refreshSources(value.enabled);
      ddr ^= changed;
      reportWrite(changed);
    }
  }

  private void reportWrite(int changed) {
    for (int rest = changed; rest != 0; rest &= rest - 1) {
      lowestPin(rest).registerWritten();
    }
    resolve();
  }

  private void refreshSources(int mask) {
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      lowestPin(rest).refreshSources();
    }
  }

  private void resolve() {
    resolve(0, true);
  }

  /** Works out every level again. A change that is not {@code now} is already through to PIN. */
  private void resolve(int changedOutside, boolean now) {
    int outputs = testDirection.applyTo(direction.applyTo(ddr));
    int high = outputs & testValue.applyTo(value.applyTo(port));
    int kept = busKeeper ? ~outputs & 0xFF : 0;
    int up =
        ~outputs & pullUp.applyTo(pullUpsDisabled || scanning ? 0 : port)
            | kept & padsHigh
            | reservedHigh;
    int down = kept & ~up;
    int changed =
        changedOutside | outputs ^ driven | high ^ drivenHigh | up ^ pulledHigh | down ^ pulledLow;
    driven = outputs;
    drivenHigh = high;
    pulledHigh = up;
    pulledLow = down;

    int levels = Bits.merge(high | up, drivenFromOutside, padsHigh);
    for (int rest = changed & drivenFromOutside; rest != 0; rest &= rest - 1) {
      int mask = Integer.lowestOneBit(rest);
      levels = Bits.with(levels, mask, lowestPin(rest).sense(Bits.any(padsHigh, mask)));
    }
    padsHigh = levels;

    int changedInputs = inputs ^ padsHigh & enabledInputs();
    inputs ^= changedInputs;
    if (now) {
      delayInPin(changedInputs);
    }
    findPlainOutputs();
    for (int rest = (changed | changedInputs) & watched; rest != 0; rest &= rest - 1) {
      lowestPin(rest).changed();
    }
  }

  private void delayInPin(int changed) {
    changedThen = lastChange == scheduler.now ? changedThen ^ changed : changed;
    lastChange = scheduler.now;
  }

  private int enabledInputs() {
    return ~(inputsDisabled | inputsTaken) & (clamped ? inputsAwake : 0xFF) | reserved;
  }

  private void findPlainOutputs() {
    plainOutputs =
        driven
            & enabledInputs()
            & ~(value.enabled | testValue.enabled | drivenFromOutside | watched);
  }

  private PortPin lowestPin(int mask) {
    return pins.get(Integer.numberOfTrailingZeros(mask));
  }

  // What the ports as a whole, and each pin, ask of this one.

  void setPullUpsDisabled(boolean disabled) {
    pullUpsDisabled = disabled;
    resolve();
  }

  void setScanning(boolean on) {
    scanning = on;
    resolve();
  }

  boolean isSeized(int mask) {
    return Bits.any(testDirection.enabled, mask);
  }

  void backdate(int mask) {
    changedThen &= ~mask;
  }

  int coreOutputs() {
    return direction.applyTo(ddr);
  }

  void setClamped(boolean on) {
    clamped = on;
    inputsAwake = 0;
    for (int rest = Bits.when(on, wakers); rest != 0; rest &= rest - 1) {
      inputsAwake |= Bits.when(lowestPin(rest).staysAwake(), Integer.lowestOneBit(rest));
    }
    if (padsHigh != 0) {
      resolve();
    } else {
      findPlainOutputs();
    }
  }

  int inputsDisabled() {
    return inputsDisabled;
  }

  void setInputsDisabled(int mask) {
    refreshSources(value.enabled);
    inputsDisabled = mask;
    resolve();
  }

  void takeInput(int mask, boolean taken) {
    inputsTaken = Bits.with(inputsTaken, mask, taken);
    resolve();
  }

  void addWaker(int mask) {
    wakers |= mask;
  }

  void reserve(int mask, boolean taken, boolean pulledUp) {
    reserved = Bits.with(reserved, mask, taken);
    reservedHigh = Bits.with(reservedHigh, mask, taken && pulledUp);
    resolve();
  }

  void connectValue(int mask, boolean connected) {
    if (Bits.any(value.enabled, mask) != connected) {
      value.enabled ^= mask;
      resolve();
    }
  }

  void driveValue(int mask, boolean high, boolean justChanged) {
    boolean isWatched = Bits.any(watched, mask);
    if (Bits.any(value.values, mask) != high) {
      value.values ^= mask;
      resolve(0, isWatched);
    }
    if (justChanged && !isWatched) {
      delayInPin(0);
      changedThen |= mask & driven & value.enabled & enabledInputs() & ~drivenFromOutside;
    }
  }

  void outsideChanged(int mask, boolean attached) {
    drivenFromOutside = Bits.with(drivenFromOutside, mask, attached);
    resolve(mask, true);
  }

  void supplyChanged() {
    scheduler.catchUp();
    resolve(driven | pulledHigh | drivenFromOutside, true);
  }

  void noteWatchers(PortPin pin) {
    watched = Bits.with(watched, pin.mask, pin.hasListeners());
    findPlainOutputs();
  }

  Drive driveOf(int mask) {
    if (Bits.any(driven | pulledHigh | pulledLow, mask)) {
      double volts = Bits.any(drivenHigh | pulledHigh, mask) ? supply.volts() : 0;
      return new Drive(volts, Bits.any(driven, mask) ? DRIVER_OHMS : PULL_UP_OHMS);
    }
    return Drive.OPEN;
  }

  double supplyVolts() {
    return supply.volts();
  }

  int inputs() {
    return inputs;
  }

  int watched() {
    return watched;
  }

  int ddr() {
    return ddr;
  }

  int portBits() {
    return port;
  }
}
