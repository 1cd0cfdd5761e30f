package org.hashdl.engine.runtime;

import org.hashdl.plan.Tuning;

/** How many rows make a batch. It starts small, so that a limit wastes little work. */
public final class BatchSize {
  private static final int LARGEST = 1024;

  private final int largest;
  private int rows = 1;

  public BatchSize(Tuning tuning) {
    largest = tuning.threshold(LARGEST, 5);
  }

  public int rows() {
    return rows;
  }

  public void grow() {
    rows = Math.min(largest, 2 * rows);
  }
}
