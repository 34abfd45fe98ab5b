package org.megasim.internal.block.timer;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.megasim.internal.block.BlockSocket;
import org.megasim.internal.block.port.AlternateOutput;
import org.megasim.internal.ground.bus.Register;
import org.megasim.internal.ground.signal.Flag;
import org.megasim.internal.ground.signal.Signal;

/** The registers of Timer/Counter0 and Timer/Counter2. */
public final class EightBitTimer {
  /** The five registers, in the order of their addresses. */
  enum Name {
    CONTROL_A("TCCRnA"),
    CONTROL_B("TCCRnB"),
    COUNT("TCNTn"),
    COMPARE_A("OCRnA"),
    COMPARE_B("OCRnB");

    private final String pattern;

    Name(String pattern) {
      this.pattern = pattern;
    }

    Register define(
        BlockSocket socket, TimerLayout layout, IntSupplier reader, IntConsumer writer) {
      String name = pattern.replace("n", String.valueOf(layout.number()));
      return socket.define(name, layout.address() + ordinal(), reader, writer);
    }
  }

  /** The bits of TCCRnA and TCCRnB that read back. */
  static final int CONTROL_A_BITS = 0xF3;

  static final int CONTROL_B_BITS = 0x0F;

  final Timer timer;

  EightBitTimer(Timer timer) {
    this.timer = timer;
  }

  /** Timer/Counter0, whose registers the CPU reaches directly. */
  public static EightBitTimer timer0(
      BlockSocket socket,
      TimerLayout layout,
      Prescaler prescaler,
      List<AlternateOutput> outputs,
      Signal clockPin) {
    EightBitTimer timer =
        new EightBitTimer(new Timer(socket, layout, prescaler, outputs, clockPin));
    for (Name name : Name.values()) {
      Register register = name.define(socket, layout, timer.reader(name), timer.writer(name));
      switch (name) {
        case COUNT -> register.counts(1, timer.timer::quietCount, timer.timer::cycleAbove);
        case CONTROL_A -> register.plain();
        default -> register.steady();
      }
    }
    return timer;
  }

  /** The flags that can trigger the ADC, in the order of the ADTS bits. */
  public List<Flag> adcTriggers() {
    return List.of(timer.flags.trigger(Counter.OCFA), timer.flags.trigger(Counter.TOV));
  }

  IntSupplier reader(Name name) {
    return switch (name) {
      case CONTROL_A -> timer::controlA;
      case CONTROL_B -> timer::controlB;
      case COUNT -> timer::count;
      case COMPARE_A -> () -> timer.compare(0);
      case COMPARE_B -> () -> timer.compare(1);
    };
  }

  IntConsumer writer(Name name) {
    return switch (name) {
      case CONTROL_A -> value -> timer.setControlA(value & CONTROL_A_BITS);
      case CONTROL_B -> this::writeControlB;
      case COUNT -> timer::setCount;
      case COMPARE_A -> value -> timer.setCompare(0, value);
      case COMPARE_B -> value -> timer.setCompare(1, value);
    };
  }

  private void writeControlB(int value) {
    timer.setControlB(value & CONTROL_B_BITS);
    timer.forceCompare(value);
  }
}
