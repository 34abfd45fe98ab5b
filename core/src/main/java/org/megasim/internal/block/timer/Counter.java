package org.megasim.internal.block.timer;

import java.util.Arrays;
import org.megasim.internal.block.timer.Waveform.Overflow;
import org.megasim.internal.block.timer.Waveform.Reload;
import org.megasim.internal.block.timer.Waveform.Slope;
import org.megasim.internal.block.timer.Waveform.Top;
import org.megasim.internal.ground.bits.Bits;

/**
 * The counter unit and its compare units, in ticks of the timer clock. Whatever the datasheet says
 * happens "at" a value happens on the tick that leaves it. The ticks in between are not visited.
 */
final class Counter {
  // The bits of TIFR and TIMSK.
  static final int TOV = 0x01;
  static final int OCFA = 0x02;
  static final int OCFB = 0x04;
  static final int OCFC = 0x08;
  static final int ICF = 0x20;
  static final int ALL_FLAGS = TOV | OCFA | OCFB | OCFC | ICF;

  /** By the start of the third period, buffers, direction and outputs are sure to repeat. */
  private static final int PERIODS_TO_SETTLE = 3;

  final CompareUnit[] units;
  private final int max;
  private Waveform mode = Waveform.NORMAL;
  private int count;
  private int icr;
  private boolean countingDown;

  /** A write to TCNT blocks the matches of the next tick. */
  private boolean blocked;

  /** How many of the coming ticks are known to do nothing but count. */
  private int quietTicks;

  /** The OCF bits of the units whose output the latest tick changed. */
  private int justChanged;

  private int raised;

  Counter(int max, int channels) {
    this.max = max;
    units = new CompareUnit[channels];
    Arrays.setAll(units, channel -> new CompareUnit(OCFA << channel));
  }

  void reset() {
    for (CompareUnit unit : units) {
      unit.reset();
    }
    setIcr(0);
    count = 0;
    blocked = false;
    configure(Waveform.NORMAL, 0);
  }

  Waveform mode() {
    return mode;
  }

  void configure(Waveform newMode, int tccrA) {
    mode = newMode;
    countingDown &= mode.slope == Slope.DUAL;
    for (int channel = 0; channel < units.length; channel++) {
      units[channel].configure(tccrA >> (6 - 2 * channel) & 3, mode);
    }
    quietTicks = 0;
  }

  int count() {
    return count;
  }

  void setCount(int value) {
    count = value;
    blocked = true;
    quietTicks = 0;
  }

  int icr() {
    return icr;
  }

  void setIcr(int value) {
    icr = value;
    quietTicks = 0;
  }

  /** The CPU reaches the buffer in the PWM modes, and the compare register itself in the others. */
  int compare(int channel) {
    return mode.isPwm() ? units[channel].buffer : units[channel].compare;
  }

  void setCompare(int channel, int value) {
    CompareUnit unit = units[channel];
    unit.buffer = value;
    if (!mode.isPwm()) {
      unit.compare = unit.buffer;
      quietTicks = blocked ? 0 : ticksBefore(ALL_FLAGS);
    }
  }

  /** How many of the coming ticks are known to do nothing but count. */
  int quietTicks() {
    return quietTicks;
  }

  /** How many of the coming ticks are known to do nothing but count up, to {@code highest}. */
  int ticksUpTo(int highest) {
    return countingDown ? 0 : Math.min(quietTicks, highest - count);
  }

  boolean justChanged(CompareUnit unit) {
    return Bits.any(justChanged, unit.flag);
  }

  /** Counts {@code ticks}, and returns the flags that were raised on the way. */
  int advance(long ticks, boolean hasOutputs) {
    if (ticks > quietTicks) {
      return advanceThroughEvents(ticks, hasOutputs);
    }
    countQuietly((int) ticks);
    return 0;
  }

  /**
   * How many ticks pass before one that ends a slope, or matches a unit whose flag is in {@code
   * wanted}.
   */
  int ticksBefore(int wanted) {
    if (count == 0 && mode.slope == Slope.DUAL) {
      return 0;
    }
    int ticks = countingDown ? count : (top() >= count ? top() : max) - count;
    for (CompareUnit unit : units) {
      int distance = countingDown ? count - unit.compare : unit.compare - count;
      if (distance >= 0 && distance < ticks && Bits.any(wanted, unit.flag)) {
        ticks = distance;
      }
    }
    return ticks;
  }

  private int advanceThroughEvents(long ticks, boolean hasOutputs) {
    raised = 0;
    int periods = 0;
    long left = ticks;
    while (left > quietTicks) {
      left -= quietTicks + 1L;
      countQuietly(quietTicks);
      int outputsBefore = hasOutputs ? outputs() : 0;
      boolean periodBegins = mode.slope == Slope.SINGLE ? tickSingleSlope() : tickDualSlope();
      justChanged = hasOutputs ? outputsBefore ^ outputs() : 0;
      blocked = false;
      quietTicks = ticksBefore(ALL_FLAGS);
      if (periodBegins && ++periods == PERIODS_TO_SETTLE) {
        // Two periods, because an output may toggle once in each.
        left %= 2L * (mode.slope == Slope.SINGLE ? top() + 1 : Math.max(1, 2 * top()));
      }
    }
    if (left > 0) {
      countQuietly((int) left);
    }
    return raised;
  }

  private void countQuietly(int ticks) {
    count += countingDown ? -ticks : ticks;
    quietTicks -= ticks;
    justChanged = 0;
  }

  private boolean tickSingleSlope() {
    boolean atTop = isAtTop();
    matchUnits();
    if (mode.overflow == Overflow.AT_TOP ? atTop : count == max) {
      raised |= TOV;
    }
    if (atTop) {
      raiseTopFlag();
      if (mode.isPwm()) {
        for (CompareUnit unit : units) {
          unit.compare = unit.buffer;
          unit.setLevel(true);
        }
      }
    }
    count = atTop ? 0 : (count + 1) & max;
    return atTop;
  }

  private boolean tickDualSlope() {
    boolean atBottom = count == 0;
    boolean atTop = (atBottom || !countingDown) && isAtTop();
    countingDown = !atBottom && (atTop || countingDown);
    matchUnits();
    if (atBottom) {
      raised |= TOV;
    }
    if (atTop) {
      raiseTopFlag();
    }
    if (mode.reload == Reload.AT_TOP ? atTop : atBottom) {
      reloadDualSlope();
    }
    if (!(atTop && atBottom)) {
      count = (count + (countingDown ? -1 : 1)) & max;
    }
    return atBottom;
  }

  private void reloadDualSlope() {
    for (CompareUnit unit : units) {
      unit.compare = unit.buffer;
    }
    int top = top();
    for (CompareUnit unit : units) {
      // Each period starts at the level of its own compare value, whatever came before. That keeps
      // it symmetric after a change, a missed match or a standing start.
      if (mode.reload == Reload.AT_BOTTOM) {
        unit.setLevel(unit.compare != 0 || blocked);
      } else if (unit.compare <= top) {
        unit.setLevel(unit.compare == top);
      }
    }
  }

  private void matchUnits() {
    for (CompareUnit unit : units) {
      if (count == unit.compare && !blocked && !unit.suspended) {
        raised |= unit.flag;
        unit.match(countingDown);
      }
    }
  }

  private void raiseTopFlag() {
    raised |= Bits.when(mode.top == Top.ICR, ICF);
  }

  private boolean isAtTop() {
    return count == top() && !(mode.hasVariableTop() && (blocked || units[0].suspended));
  }

  private int top() {
    return mode.top == Top.OCRA
        ? units[0].compare
        : mode.top == Top.ICR ? icr : mode.top.limit & max;
  }

  private int outputs() {
    int outputs = 0;
    for (CompareUnit unit : units) {
      outputs |= Bits.when(unit.output, unit.flag);
    }
    return outputs;
  }
}
