package org.megasim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megasim.Outcome.Reason;
import org.megasim.internal.analysis.InstructionTrace;
import org.megasim.internal.board.Board;
import org.megasim.internal.board.Connector;
import org.megasim.internal.board.TimeBase;
import org.megasim.internal.chip.Chip;
import org.megasim.internal.debug.FaultReport;
import org.megasim.internal.debug.Internals;
import org.megasim.internal.debug.SignalNames;
import org.megasim.internal.document.Names;
import org.megasim.internal.firmware.Firmware;
import org.megasim.internal.firmware.Symbol;
import org.megasim.internal.firmware.Symbols;
import org.megasim.internal.observer.Traced;
import org.megasim.internal.observer.WaveformRecorder;
import org.megasim.internal.project.Bench;
import org.megasim.internal.time.Time;

/**
 * One simulated chip with its firmware.
 *
 * <pre>{@code
 * var mega = Simulation.builder().part(Part.ATMEGA2560).firmware(Path.of("printer.elf")).build();
 * mega.pin("A0").setVoltage(2.5);
 * mega.serial(0).write("M105\n");
 * mega.runUntil(mega.serial(0).received("ok"), Duration.ofSeconds(2));
 * }</pre>
 *
 * <p>Time passes only within the {@code run} methods, which end on an instruction boundary: up to
 * four cycles after their limit, or more if the instruction is stalled. The same calls always give
 * the same results. A simulation belongs to one thread at a time; separate ones share nothing.
 *
 * <p>Listeners run in the middle of an instruction. They may drive and read pins, write to serial
 * ports, read the time and call {@link #stop()}; the CPU's registers are up to date only between
 * runs.
 */
public final class Simulation {
  private static final int EXIT_VALUE_REGISTER = 24;
  private static final int DATA_SPACE_BYTES = 0x10000;

  private final TimeBase timeBase;
  private final Board board;
  private final Chip chip;
  private final Symbols symbols;

  /** Read by {@link Internals#of}. */
  Internals internals;

  /** All simulations on the time base, this one included. */
  private final List<Simulation> neighbours;

  Simulation(Board board, Firmware firmware, @Nullable Simulation neighbour) {
    this.board = board;
    this.chip = board.chip;
    symbols = firmware.symbols();
    timeBase = neighbour == null ? new TimeBase() : neighbour.timeBase;
    timeBase.add(board);
    neighbours = neighbour == null ? new ArrayList<>() : neighbour.neighbours;
    neighbours.add(this);
    internals = new Internals(timeBase, board, firmware, null);
  }

  void placeOn(Bench bench) {
    internals = new Internals(timeBase, board, internals.firmware(), bench);
  }

  /** Returns a builder, whose defaults are those of an Arduino Mega. */
  public static SimulationBuilder builder() {
    return new SimulationBuilder();
  }

  /** Returns the part that is simulated. */
  public Part part() {
    return Part.valueOf(chip.part.name());
  }

  /** Returns the cycles of the system clock since power-on. They go on in sleep and in reset. */
  public long cycles() {
    return timeBase.isRunning() ? chip.scheduler.now : chip.cpu.cycle;
  }

  /** Returns the chip time since power-on, rounded down to a nanosecond. */
  public Duration time() {
    return Time.toDuration(timeBase.time());
  }

  /** Returns the byte address of the next instruction. */
  public int programCounter() {
    return 2 * chip.cpu.pc;
  }

  /**
   * Returns a pin by any of its names, in any letter case: the port's ({@code PB7}), a function's
   * ({@code TXD0}), the Arduino Mega's ({@code D13}, {@code 13}, {@code A0}), or {@code VCC},
   * {@code AVCC}, {@code AREF}, {@code RESET} or {@code XTAL1}.
   *
   * @throws IllegalArgumentException if the part has no such pin
   */
  public Pin pin(String name) {
    Connector connector =
        board
            .connector(name)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the "
                            + chip.part.title()
                            + " has no pin '"
                            + name
                            + "'; pins have names such as PB7, D13, A0, TXD0 and RESET"));
    return new Pin(timeBase, connector, 0);
  }

  /**
   * Returns the terminal on a USART.
   *
   * @throws IllegalArgumentException if the part has no such USART
   */
  public Serial serial(int usart) {
    if (usart < 0 || usart >= chip.usarts.size()) {
      throw new IllegalArgumentException(
          "the "
              + chip.part.title()
              + " has no USART"
              + usart
              + ", only 0 to "
              + (chip.usarts.size() - 1));
    }
    return new Serial(board, usart);
  }

  /**
   * Returns a device of the diagram.
   *
   * @throws IllegalArgumentException if there is none with that id
   */
  public Component component(String id) {
    return new Component(bench().device(id));
  }

  /**
   * Returns one of the diagram's boards, this one included. All run together.
   *
   * @throws IllegalArgumentException if there is none with that id
   */
  public Simulation board(String id) {
    Map<String, Board> boards = bench().boards;
    return neighbours.stream()
        .filter(other -> other.board == boards.get(id))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the diagram has " + Names.unknown("board", id, boards.keySet())));
  }

  /** Returns the data space: r0 to r31, the I/O registers, the SRAM and any external memory. */
  public Memory data() {
    return new Memory(
        DATA_SPACE_BYTES,
        chip.bus::peek,
        (address, bytes) -> {
          for (int i = 0; i < bytes.length; i++) {
            chip.bus.poke(address + i, bytes[i] & 0xFF);
          }
        });
  }

  /** Returns the flash, by byte address. */
  public Memory flash() {
    return new Memory(chip.flash.size(), chip.flash::byteAt, chip.flash::write);
  }

  /** Returns the EEPROM. */
  public Memory eeprom() {
    byte[] cells = chip.eeprom.cells;
    return new Memory(
        cells.length,
        address -> cells[address] & 0xFF,
        (address, bytes) -> System.arraycopy(bytes, 0, cells, address, bytes.length));
  }

  /** Returns the byte address of a symbol of the ELF files, within the memory that it is in. */
  public OptionalInt addressOf(String symbol) {
    return symbols.named(symbol).stream().mapToInt(Symbol::offset).findFirst();
  }

  /** Runs for {@code duration} of chip time, or until the firmware ends. */
  public Outcome runFor(Duration duration) {
    return run(Time.NEVER, timeAfter(duration));
  }

  /** Runs for {@code cycles} of this chip, or until the firmware ends. */
  public Outcome runCycles(long cycles) {
    return runCycles(cycles, Time.toDuration(Time.END));
  }

  /**
   * Runs for {@code cycles} or for {@code limit}, whichever is shorter, or until the firmware ends.
   */
  public Outcome runCycles(long cycles, Duration limit) {
    if (cycles < 0) {
      throw new IllegalArgumentException("cannot run for " + cycles + " cycles");
    }
    long cyclesLeft = chip.scheduler.rate.cycleFrom(Time.END) - cycles();
    return run(cycles < cyclesLeft ? cycles() + cycles : Time.NEVER, timeAfter(limit));
  }

  /** Runs until {@code condition} is met, {@code limit} has passed, or the firmware ends. */
  public Outcome runUntil(Condition condition, Duration limit) {
    AtomicBoolean met = new AtomicBoolean();
    Subscription watch =
        condition.watch(
            () -> {
              met.set(true);
              stop();
            });
    try (watch) {
      Outcome outcome = runFor(met.get() ? Duration.ZERO : limit);
      return met.get() ? new Outcome(Reason.CONDITION_MET, 0, "the condition was met") : outcome;
    }
  }

  /** For a listener: ends the present run after the instruction that is under way. */
  public void stop() {
    timeBase.stop();
  }

  /** Returns whether the firmware waits and nothing will happen until an input comes. */
  public boolean isIdle() {
    return timeBase.isIdle();
  }

  /** Returns the present state, with pending events, inputs and serial output. */
  public Snapshot snapshot() {
    return new Snapshot(timeBase.save());
  }

  /**
   * Goes back, or forward, to a snapshot of this simulation or of one that was built like it.
   * Listeners, recordings and connections stay as they are.
   *
   * @throws IllegalArgumentException if the snapshot is of other parts
   */
  public void restore(Snapshot snapshot) {
    timeBase.restore(snapshot.state);
  }

  /**
   * Writes a waveform in the VCD format while the simulation runs. The file is complete once the
   * result is closed.
   *
   * @param signals names of pins, I/O registers ({@code OCR1A}), vectors ({@code TIMER0_OVF_vect})
   *     and variables; none for every port pin
   * @throws IllegalArgumentException for an unknown name, before the file is touched
   * @throws IOException if the file cannot be created; later failures are {@link
   *     UncheckedIOException}
   */
  public Subscription recordWaveform(Path file, List<String> signals) throws IOException {
    List<Traced> traced = new SignalNames(board, symbols).resolve(signals);
    Writer out = Files.newBufferedWriter(file, StandardCharsets.US_ASCII);
    return new WaveformRecorder(chip, traced, out, false)::close;
  }

  /**
   * Starts to look for faults such as a stack overflow or a torn access. Like the other analyses,
   * it changes no result. RAM that was never written is known only from power-on.
   *
   * @param listener gets each finding once, as it is made
   * @throws IllegalStateException if checks are already running
   */
  public Checks startChecks(Consumer<Finding> listener) {
    return new Checks(internals, listener);
  }

  /**
   * Starts to measure coverage.
   *
   * @throws IllegalArgumentException if the firmware has no source lines
   * @throws IllegalStateException if coverage is already being measured
   */
  public Coverage startCoverage() {
    return new Coverage(internals);
  }

  /** Starts to count the cycles of each function and interrupt. */
  public CycleProfile startProfile() {
    return new CycleProfile(internals);
  }

  /** Starts to estimate the supply current. */
  public PowerEstimate startPowerEstimate() {
    return new PowerEstimate(internals);
  }

  /**
   * Gives {@code listener} a line for each instruction that runs, until the result is closed.
   *
   * @param function the function to keep to, or "" for all code
   * @throws IllegalArgumentException if there is no such function
   */
  public Subscription traceInstructions(String function, Consumer<String> listener) {
    InstructionTrace trace = new InstructionTrace(internals, function, listener);
    trace.setAttached(true);
    return () -> trace.setAttached(false);
  }

  private Bench bench() {
    Bench bench = internals.bench();
    if (bench == null) {
      throw new IllegalArgumentException("the simulation was built without a diagram");
    }
    return bench;
  }

  static long timeOf(Duration duration) {
    if (duration.isNegative()) {
      throw new IllegalArgumentException("a time cannot be negative: " + duration);
    }
    return Time.of(duration);
  }

  /** Counts from {@link #time()}, so that running to a time in steps ends where one run does. */
  private long timeAfter(Duration duration) {
    return Math.min(Time.END, timeOf(time()) + timeOf(duration));
  }

  private Outcome run(long cycleLimit, long timeLimit) {
    Optional<Board> ended = timeBase.run(board, cycleLimit, timeLimit);
    for (Simulation simulation : neighbours) {
      if (ended.isPresent() && ended.get() == simulation.board) {
        return simulation.ending();
      }
    }
    return timeBase.wasStopped()
        ? new Outcome(Reason.STOPPED, 0, "stopped by a listener")
        : new Outcome(Reason.LIMIT_REACHED, 0, "the limit was reached");
  }

  private Outcome ending() {
    int status = chip.cpu.r[EXIT_VALUE_REGISTER];
    return switch (chip.cpu.activity()) {
      case EXITED ->
          new Outcome(Reason.EXITED, status, "the firmware exited with status " + status);
      case FAULTED -> new Outcome(Reason.FAULT, 0, FaultReport.of(chip, symbols));
      default -> new Outcome(Reason.HALTED, 0, "the firmware went to sleep with interrupts off");
    };
  }
}
