package org.megasim.internal.block.timer;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.megasim.internal.block.BlockSocket;
import org.megasim.internal.block.port.AlternateOutput;
import org.megasim.internal.ground.bus.Register;
import org.megasim.internal.ground.signal.Flag;
import org.megasim.internal.ground.signal.Signal;

/** The registers of a 16-bit Timer/Counter, with two or three output compare units. */
public final class SixteenBitTimer {
  private static final int COMC = 0x0C;
  private static final int CONTROL_B_BITS = 0xDF;

  private final BlockSocket socket;
  private final Timer timer;
  private final InputCapture capture;

  /** "Accessing 16-bit Registers": the high byte that all of this timer's registers share. */
  private int temp;

  public SixteenBitTimer(
      BlockSocket socket,
      TimerLayout layout,
      Prescaler prescaler,
      List<AlternateOutput> outputs,
      Signal clockPin,
      Signal capturePin) {
    this.socket = socket;
    timer = new Timer(socket, layout, prescaler, outputs, clockPin);
    capture = new InputCapture(socket, timer, capturePin);
    int n = layout.number();
    int base = layout.address();
    int controlABits = layout.channels() > 2 ? 0xFF : ~COMC;
    socket
        .define("TCCR" + n + "A", base, timer::controlA, v -> timer.setControlA(v & controlABits))
        .plain();
    socket.define("TCCR" + n + "B", base + 1, timer::controlB, this::writeControlB).steady();
    socket.define("TCCR" + n + "C", base + 2, () -> 0, timer::forceCompare);
    defineLatched("TCNT" + n, base + 4, timer::count, timer::setCount)
        .counts(2, timer::quietCount, timer::cycleAbove);
    defineLatched(
        "ICR" + n, base + 6, timer.counter::icr, v -> timer.change(() -> timer.counter.setIcr(v)));
    for (int channel = 0; channel < outputs.size(); channel++) {
      defineCompare("OCR" + n + (char) ('A' + channel), base + 8 + 2 * channel, channel);
    }
    socket.onReset(() -> temp = 0);
  }

  /** The flags that can trigger the ADC, in the order of the ADTS bits. */
  public List<Flag> adcTriggers() {
    TimerFlags flags = timer.flags;
    return List.of(
        flags.trigger(Counter.OCFB), flags.trigger(Counter.TOV), flags.trigger(Counter.ICF));
  }

  /** Captures {@code comparator} in place of the ICP pin while {@code selected} is high. */
  public void offerCaptureSource(Signal comparator, Signal selected) {
    capture.offerSource(comparator, selected);
  }

  private void writeControlB(int value) {
    timer.setControlB(value & CONTROL_B_BITS);
    capture.controlChanged();
  }

  /** Returns the low byte. */
  private Register defineLatched(String name, int address, IntSupplier reader, IntConsumer writer) {
    IntSupplier readLow =
        () -> {
          int value = reader.getAsInt();
          temp = value >> 8;
          return value & 0xFF;
        };
    Register lowByte =
        socket
            .define(name + "L", address, readLow, low -> writer.accept(temp << 8 | low))
            .peekWith(() -> reader.getAsInt() & 0xFF);
    socket
        .define(name + "H", address + 1, () -> temp, high -> temp = high)
        .peekWith(() -> reader.getAsInt() >> 8);
    return lowByte;
  }

  /** An OCR is written through TEMP, but read directly. */
  private void defineCompare(String name, int address, int channel) {
    socket.define(
        name + "L",
        address,
        () -> timer.compare(channel) & 0xFF,
        low -> timer.setCompare(channel, temp << 8 | low));
    socket.define(
        name + "H",
        address + 1,
        () -> timer.compare(channel) >> 8,
        high -> writeCompareHigh(channel, high));
  }

  /** A fixed TOP masks the surplus bits on their way into TEMP, not on their way out. */
  private void writeCompareHigh(int channel, int high) {
    timer.traps.highWritten(channel, high);
    temp = high & timer.counter.mode().top.limit >> 8;
  }
}
