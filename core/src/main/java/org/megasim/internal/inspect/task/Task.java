package org.megasim.internal.inspect.task;

import java.util.Locale;
import java.util.OptionalInt;
import org.megasim.internal.inspect.stack.Context;

/**
 * A task as it is at one moment.
 *
 * @param id stays the same while the task exists; 1 is the code on the main stack
 * @param priority known under FreeRTOS
 * @param context the registers that it has, or will go on with
 * @param stackTop an address at or above the top of its stack
 * @param stackFree the bytes left below its stack pointer, negative after an overflow
 * @param stackNeverUsed the bytes that it has never touched, where FreeRTOS has filled the stack
 */
public record Task(
    int id,
    String name,
    State state,
    OptionalInt priority,
    Context context,
    int stackTop,
    OptionalInt stackFree,
    OptionalInt stackNeverUsed) {
  /** Only FreeRTOS tells which of the tasks that do not run are ready. */
  public enum State {
    RUNNING,
    READY,
    WAITING
  }

  public boolean isRunning() {
    return state == State.RUNNING;
  }

  /** Such as "waiting, priority 2, 83 bytes of stack free, 60 never used". */
  public String summary() {
    return state.name().toLowerCase(Locale.ROOT)
        + (priority.isPresent() ? ", priority " + priority.getAsInt() : "")
        + (stackFree.isPresent() ? ", " + stackFree.getAsInt() + " bytes of stack free" : "")
        + (stackNeverUsed.isPresent() ? ", " + stackNeverUsed.getAsInt() + " never used" : "");
  }
}
