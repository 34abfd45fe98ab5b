package org.megasim.internal.engine.translator;

import java.util.List;

/** Instructions that follow each other, entered only at the first and left by any branch. */
record Trace(List<Step> steps) {
  int entry() {
    return steps.get(0).pc();
  }

  Step last() {
    return steps.get(steps.size() - 1);
  }
}
