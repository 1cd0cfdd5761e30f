package org.hashdl.engine.runtime;

import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** A step that can give its rows in batches, and so can start a pipeline. */
public interface BatchSource extends Rows {
  /** The slots that it binds. */
  int[] slots();

  /**
   * Gives its rows in their order. Those that do not fit a batch go to {@code single} instead.
   *
   * @param out the batch to fill, whose own slots are the {@link #slots}
   * @param all whether all rows are sure to be taken
   */
  boolean fill(
      Batch out, BatchSize size, boolean all, Predicate<Batch> batches, BooleanSupplier single);
}
