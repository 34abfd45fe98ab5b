package org.megasim.internal.engine.lap;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Cpu;
import org.megasim.internal.ground.bus.DataBus;

/** r0 to r31 and the SRAM during a recorded lap: where the byte at each address has come from. */
final class Cells {
  private final Cpu cpu;
  private final Leeway leeway;
  private final @Nullable Content[] contents;
  private final boolean[] isTouched;
  private final int[] touched;
  private int touchedCount;
  private final List<Input> inputs = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private Trends trends = new Trends();

  Cells(Cpu cpu, Leeway leeway) {
    this.cpu = cpu;
    this.leeway = leeway;
    int addresses = cpu.probes.guards.length;
    contents = new Content[addresses];
    isTouched = new boolean[addresses];
    touched = new int[addresses];
  }

  static int valueAt(Cpu cpu, int address) {
    return address < DataBus.IO_START
        ? cpu.r[address]
        : cpu.bus.sram[address - cpu.bus.sramStart] & 0xFF;
  }

  void clear(Trends expected) {
    while (touchedCount > 0) {
      isTouched[touched[--touchedCount]] = false;
    }
    inputs.clear();
    variables.clear();
    trends = expected;
  }

  /** For a move, which does not depend on the byte. */
  @Nullable Content get(int address) {
    if (!isTouched[address]) {
      Input input = new Input(address, valueAt(cpu, address));
      inputs.add(input);
      set(address, input);
    }
    return contents[address];
  }

  void set(int address, @Nullable Content content) {
    if (!isTouched[address]) {
      isTouched[address] = true;
      touched[touchedCount++] = address;
    }
    contents[address] = content;
  }

  /**
   * The lap computes with this byte, in a sum that has just taken {@code below} from the same side.
   * Returns null if the byte is the same in every lap.
   */
  @Nullable Digit use(int address, @Nullable Digit below) {
    return use(get(address), below);
  }

  /** The lap depends on this byte, which therefore has to stay as it is. */
  void fix(int address) {
    leeway.fix(use(address, null));
  }

  /** OR, or TST if both are one register, with a result that is not zero. */
  void mix(int d, int r) {
    Content a = get(d);
    Content b = get(r);
    Digit low = a instanceof Mixture ? null : use(a, null);
    Digit high = b instanceof Mixture ? null : use(b, low);
    leeway.fixFrom(low, 7);
    leeway.fixFrom(high, 7);
    if (!(a instanceof Mixture || b instanceof Mixture)) {
      leeway.keepAboveZero(cpu.r[r] != 0 ? high : low);
    }
    boolean moves = low != null || high != null || a instanceof Mixture || b instanceof Mixture;
    if (d != r) {
      set(d, moves ? new Mixture(a, b) : null);
    }
  }

  /**
   * Whether the lap has left the inputs that it used as it found them, or has moved them on by a
   * stride. Only then does the next lap go the same way.
   */
  boolean close() {
    for (Variable variable : variables) {
      closeCounter(variable);
    }
    // An input that is left holding another one depends on it, so this may use more of them.
    for (boolean again = true; again; ) {
      again = false;
      for (Input input : inputs) {
        Content last = contents[input.address];
        if (last != input && (input.isUsed || last instanceof Input)) {
          if (valueAt(cpu, input.address) != input.value) {
            return false;
          }
          again |= !input.isUsed || (last instanceof Input other && !other.isUsed);
          leeway.fix(use(input, null));
          leeway.fix(use(last, null));
        }
      }
    }
    return true;
  }

  /** After a lap that did not close: takes the inputs that it has changed for counters. */
  void guessCounters() {
    for (Input input : inputs) {
      int now = valueAt(cpu, input.address);
      if (input.isUsed && now != input.value) {
        trends.note(input.address);
      }
    }
  }

  /** Whether a closed lap leaves a copy of something that the lap before it computed. */
  boolean keepsStaleCopy() {
    for (int i = 0; i < touchedCount; i++) {
      if (contents[touched[i]] instanceof Input input
          && !input.isUsed
          && contents[input.address] != input) {
        return true;
      }
    }
    return false;
  }

  /** The inputs that have to be exactly as they were. */
  Input[] constants() {
    List<Input> constants = new ArrayList<>();
    for (Input input : inputs) {
      if (input.isUsed && input.digit == null) {
        constants.add(input);
      }
    }
    return constants.toArray(new Input[0]);
  }

  Variable[] variables() {
    return variables.toArray(new Variable[0]);
  }

  @Nullable Digit use(@Nullable Content content, @Nullable Digit below) {
    if (content instanceof Mixture mixture) {
      leeway.fix(use(mixture.one(), null));
      leeway.fix(use(mixture.other(), null));
      return null;
    }
    if (!(content instanceof Input input)) {
      return (Digit) content;
    }
    if (!input.isUsed) {
      input.isUsed = true;
      findVariable(input, below);
    }
    return input.digit;
  }

  private void findVariable(Input input, @Nullable Digit below) {
    for (int i = 0; below != null && i < variables.size(); i++) {
      if (variables.get(i).top == below && below.place < Digit.HIGHEST_PLACE) {
        variables.get(i).extend(input);
        return;
      }
    }
    if (trends.has(input.address) && !leeway.isFull()) {
      variables.add(new Variable(input, leeway));
    }
  }

  /** If the lap has added a constant to the variable, that counts as leaving it unchanged. */
  private void closeCounter(Variable variable) {
    Input low = variable.bytes[0];
    int step = (byte) (valueAt(cpu, low.address) - low.value);
    Digit below = null;
    for (Input input : variable.bytes) {
      if (step != 0
          && (input == low || below != null)
          && contents[input.address] instanceof Digit sum
          && sum.below == below
          && sum.exceeds(input.digit, step)) {
        variable.stride = step;
        contents[input.address] = input;
        below = sum;
      } else {
        below = null;
        // What the carry does not reach must not need it.
        leeway.fix(variable.stride == 0 ? null : input.digit);
      }
    }
  }
}
