package org.megasim.cpu;

import static org.megasim.cpu.RandomIdioms.withConstant;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A seeded program of endless loops that repeat, or nearly do. They poll timers, flags, pins and a
 * clock that an interrupt keeps, compute with what they read, count their laps and call functions.
 */
final class RandomLoops {
  /** The variables are the {@link #VARIABLE_BYTES} from here. The first four are the clock. */
  static final int VARIABLES = 0x300;

  static final int VARIABLE_BYTES = 24;

  private static final int LOOPS = 10;
  private static final int HANDLER = 0x80;
  private static final int START = 0x100;

  /** r18 to r25 are worked on, and r2 to r9 are mostly left alone. */
  private static final int WORK = 18;

  /** TIFR0 to TIFR2, PINB, PINE, PINH, GPIOR0, SPSR, UCSR0A, ADCSRA, EECR, TCCR0B and SPL. */
  private static final int[] POLLED = {
    0x35, 0x36, 0x37, 0x23, 0x2C, 0x100, 0x3E, 0x4D, 0xC0, 0x7A, 0x3F, 0x45, 0x5D
  };

  /** PORTB, DDRB, PORTE, GPIOR0, TCCR0A, TCCR1A, TCCR2A, TIFR0, RAMPZ and SPL. */
  private static final int[] REWRITTEN = {
    0x25, 0x24, 0x2E, 0x3E, 0x44, 0x80, 0xB0, 0x35, 0x5B, 0x5D
  };

  /** The first and later instructions of ADD, SUB and CP, and of two that are mixed up. */
  private static final int[][] CHAINS = {
    {0x0C00, 0x1C00},
    {0x1800, 0x0800},
    {0x1400, 0x0400},
    {0x1400, 0x0400},
    {0x0C00, 0x0800},
    {0x1C00, 0x1C00}
  };

  /** COM, NEG, SWAP, INC, ASR, LSR, ROR, DEC. */
  private static final int[] UNARY = {0, 1, 2, 3, 5, 6, 7, 10};

  /** AND, EOR, OR, MOV, MUL. */
  private static final int[] BINARY = {0x2000, 0x2400, 0x2800, 0x2C00, 0x9C00};

  private static final int[] EDGE_BYTES = {0, 0, 0, 1, 0x7F, 0x80, 0xFF};

  /** The word address of each loop. */
  final List<Integer> loops = new ArrayList<>();

  private final Random random;
  private final List<Integer> functions = new ArrayList<>();
  private final ByteBuffer flash = ByteBuffer.allocate(0x8000).order(ByteOrder.LITTLE_ENDIAN);

  RandomLoops(long seed) {
    random = new Random(seed);
    while (here() < HANDLER) {
      words(0x940C, here() == 0 ? START : HANDLER);
    }
    writeHandler();
    flash.position(2 * START);
    writeStart();
    int jumpToFirst = here();
    words(0x940C, 0);
    for (int i = 0; i < 4; i++) {
      int function = here();
      int saved = random.nextInt(32);
      words(0x920F | saved << 4);
      writePieces(random.nextInt(3));
      words(0x900F | (random.nextInt(8) == 0 ? work() : saved) << 4, 0x9508);
      functions.add(function);
    }
    flash.putShort(2 * jumpToFirst + 2, (short) here());
    for (int i = 0; i < LOOPS; i++) {
      loops.add(here());
      writeLoop();
    }
  }

  byte[] code() {
    return flash.array();
  }

  /** Moves the clock, and keeps a sum of the interrupted code's flags and of one register. */
  private void writeHandler() {
    words(0x920F, 0xB60F, 0x938F, 0x0CA0, 0x0EB0 | work() & 0x0F);
    int step = random.nextInt(4) == 0 ? 1 : -1 - random.nextInt(2);
    for (int i = 0; i < 4; i++) {
      words(0x9180, VARIABLES + i, withConstant(i == 0 ? 0x5000 : 0x4000, 24, step >> 8 * i));
      words(0x9380, VARIABLES + i);
    }
    // Now and then it starts the ADC, the USART or the SPI.
    words(0x9180, VARIABLES, 0x7087, 0xF419, withConstant(0xE000, 24, 0xC4));
    words(0x9380, pick(new int[] {0x7A, 0xC6, 0x4E, 0x46, VARIABLES + 8}));
    words(0x918F, 0xBE0F, 0x900F, 0x9518);
  }

  private void writeStart() {
    int[][] settings = {
      {0x44, 0xF3}, {0x47, 0xFF}, {0x48, 0xFF}, {0x80, 0xF3}, {0x89, 0xFF}, {0x88, 0xFF},
      {0xB0, 0xF3}, {0xB3, 0xFF}, {0x24, 0xFF}, {0x2D, 0xFF}, {0x101, 0xFF}, {0x4C, 0x53},
      {0xC1, 0x08}, {0xB6, 0x20}
    };
    for (int[] setting : settings) {
      put(setting[0], random.nextInt(3) == 0 ? random.nextInt() & setting[1] : 0);
    }
    put(0x6E, 1);
    put(0x45, 2 + random.nextInt(2));
    put(0x81, 1 + random.nextInt(3));
    put(0xB1, random.nextInt(8));
    words(0x2411, 0x9478);
  }

  private void writeLoop() {
    int head = here();
    if (random.nextInt(4) == 0) {
      // A wait for one bit, which may last until the next stop.
      int register = work();
      words(0x9000 | register << 4, pick(POLLED));
      words(0xFC00 | random.nextInt() & 0x0207 | register << 4, 0xCFFC);
    }
    if (random.nextInt(6) > 0) {
      for (int register = WORK; register < WORK + 8; register++) {
        words(withConstant(0xE000, register, constant()));
      }
    }
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      writeTest();
      writePieces(random.nextInt(3));
    }
    words(0xC000 | (head - here() - 1) & 0xFFF);
  }

  /** Reads a number, works on it, and goes one of two ways by the result. */
  private void writeTest() {
    int low = WORK + 4 * random.nextInt(2);
    int bytes = writeRead(low);
    for (int i = random.nextInt(4); i > 0; i--) {
      writeArithmetic(low, random.nextInt(4) == 0 ? 1 + random.nextInt(4) : bytes);
    }
    int register = low + random.nextInt(bytes);
    switch (random.nextInt(6)) {
      case 0 -> words(0xFC00 | random.nextInt() & 0x0207 | register << 4);
      case 1 -> words(withRegisters(0x1000, register, work()));
      default ->
          words(0xF008 | random.nextInt() & 0x0400 | pick(new int[] {0, 0, 1, 1, 2, 3, 4, 5}));
    }
    // A way that takes longer, leaves a trace in a register, or both.
    words(pick(new int[] {0x95A8, 0xC000, 0x9453, withConstant(0xE000, 17, constant())}));
  }

  /** Returns the number's length. */
  private int writeRead(int low) {
    switch (random.nextInt(7)) {
      case 0 -> words(0x9000 | low << 4, random.nextBoolean() ? 0x46 : 0xB2);
      case 1 -> words(0x9000 | low << 4, 0x84, 0x9010 + (low << 4), 0x85);
      case 2 -> words(0x9000 | low << 4, pick(POLLED));
      case 3 -> {
        return writeCounter(low);
      }
      case 4 -> words(0x0100 | low / 2 << 4 | 1 + random.nextInt(4));
      default -> move(0x9000, low, random.nextInt(3) == 0 ? variable() : VARIABLES, 4);
    }
    return 1 + random.nextInt(4);
  }

  private int writeCounter(int low) {
    int bytes = 1 + random.nextInt(4);
    int address = VARIABLES + 8 + 4 * random.nextInt(4);
    int step = (random.nextBoolean() ? 1 : -1) * (random.nextBoolean() ? 1 : random.nextInt(200));
    move(0x9000, low, address, bytes);
    for (int i = 0; i < bytes; i++) {
      words(withConstant(i == 0 ? 0x5000 : 0x4000, low + i, step >> 8 * i));
    }
    move(0x9200, low, address, random.nextInt(8) == 0 ? 1 : bytes);
    return bytes;
  }

  private void writeArithmetic(int low, int bytes) {
    int other = pick(new int[] {WORK, WORK + 4, 2, 6});
    int[] chain = CHAINS[random.nextInt(CHAINS.length)];
    if (random.nextInt(8) == 0) {
      // A number is moved up a byte, and a timer's count is added below it.
      for (int i = 3; i > 0; i--) {
        words(withRegisters(0x2C00, low + i, low + i - 1));
      }
      words(withConstant(0xE000, low, 0), 0xB506, withRegisters(0x0C00, low, 16));
      for (int i = 1; i < 4; i++) {
        words(withRegisters(0x1C00, low + i, 1));
      }
    }
    int kind = random.nextInt(12);
    for (int i = 0; i < bytes && kind < 8; i++) {
      words(
          switch (kind) {
            case 0, 1, 2, 3 -> withRegisters(chain[Math.min(i, 1)], low + i, other + i);
            case 4 -> withRegisters(chain[Math.min(i, 1)], other + i, low + i);
            case 5 -> withConstant(i == 0 ? 0x5000 : 0x4000, low + i, constant());
            case 6 -> withConstant(i == 0 ? 0x3000 : 0x4000, low + i, constant());
            default -> withRegisters(0x2800, low, low + Math.min(i + 1, bytes - 1));
          });
    }
    int register = low + random.nextInt(bytes);
    switch (kind) {
      case 8 -> words(0x9600 | random.nextInt() & 0x01CF);
      case 9 -> words(0x9400 | register << 4 | pick(UNARY));
      case 10 ->
          words(withRegisters(pick(BINARY), register, random.nextBoolean() ? register : work()));
      case 11 ->
          words(withConstant(random.nextInt(3) == 0 ? 0x6000 : 0x7000, register, constant()));
      default -> {}
    }
  }

  private void writePieces(int count) {
    for (int i = 0; i < count; i++) {
      int address = pick(REWRITTEN);
      switch (random.nextInt(functions.isEmpty() ? 11 : 14)) {
        case 0 -> words(0xB70F, 0x94F8, 0x9110, variable(), 0xBF0F);
        case 1 -> words(0x9478, 0x0000, random.nextBoolean() ? 0x94F8 : 0x0000);
        case 2 -> words(0x9100, address, 0x9300, address);
        case 3 -> words(0x9828 | random.nextInt() & 0x0207);
        case 4 -> move(0x9200, WORK + random.nextInt(5), variable(), 1 + random.nextInt(4));
        case 5 -> words(withRegisters(0x2C00, 2 + random.nextInt(8), random.nextInt(26)));
        case 6 ->
            words(withRegisters(0x2C00, 30, work()), 0xE0F3, pick(new int[] {0x9104, 0x8100}));
        case 7 -> words(0xF800 | random.nextInt() & 0x0207 | work() << 4);
        case 8 -> words(random.nextBoolean() ? 0x94C3 : 0x94CA);
        case 9, 10 -> writeTest();
        default -> words(0x940E, functions.get(random.nextInt(functions.size())));
      }
    }
  }

  /** LDS or STS of several bytes. */
  private void move(int opcode, int low, int address, int bytes) {
    for (int i = 0; i < bytes; i++) {
      words(opcode | (low + i) << 4, address + i);
    }
  }

  private void put(int address, int value) {
    words(withConstant(0xE000, 16, value), 0x9300, address);
  }

  private static int withRegisters(int opcode, int d, int r) {
    return opcode | d << 4 | (r & 0x10) << 5 | r & 0x0F;
  }

  private int variable() {
    return VARIABLES + 4 + random.nextInt(VARIABLE_BYTES - 8);
  }

  private int work() {
    return WORK + random.nextInt(8);
  }

  private int constant() {
    return random.nextBoolean() ? pick(EDGE_BYTES) : random.nextInt(256);
  }

  private int pick(int[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private int here() {
    return flash.position() / 2;
  }

  private void words(int... words) {
    for (int word : words) {
      flash.putShort((short) word);
    }
  }
}
