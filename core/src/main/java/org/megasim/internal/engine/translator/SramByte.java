package org.megasim.internal.engine.translator;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;

/** Stands in for a register, when a pointer that often leads to one leads into the SRAM. */
final class SramByte implements IntSupplier, IntConsumer {
  private final byte[] sram;
  private int index;

  SramByte(byte[] sram) {
    this.sram = sram;
  }

  SramByte at(int newIndex) {
    index = newIndex;
    return this;
  }

  @Override
  public int getAsInt() {
    return sram[index] & 0xFF;
  }

  @Override
  public void accept(int value) {
    sram[index] = (byte) value;
  }
}
