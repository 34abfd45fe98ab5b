package org.megasim.internal.block.cpu;

import org.jspecify.annotations.Nullable;

/** The CPU's way to the flash, which lock bits and self-programming may stand in. */
public interface ProgramAccess {
  /** False while LPM depends on its exact cycle or part of the flash cannot be fetched. */
  boolean isIdle();

  /** All of the flash, if no lock bit hides a part of it from LPM. */
  byte @Nullable [] unlockedBytes();

  boolean canFetch(int pc);

  /** Whether the boot lock bits allow an interrupt while the code at {@code pc} runs. */
  boolean allowsInterrupt(int pc, boolean vectorsInBoot);

  int bootStart();

  /** LPM or ELPM at {@code pc}, of the byte at {@code address}. */
  int load(int address, int pc);

  /** SPM at {@code pc}, with RAMPZ:Z and r1:r0. */
  void store(int address, int word, int pc);
}
