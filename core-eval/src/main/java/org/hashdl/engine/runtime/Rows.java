package org.hashdl.engine.runtime;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A compiled table. The current row lives in the {@link Frame}, so nothing is allocated for a row,
 * and the table can be read again whenever the surrounding row has changed.
 */
@FunctionalInterface
public interface Rows {
  /** The one row of the surroundings. */
  Rows UNIT = BooleanSupplier::getAsBoolean;

  /** Calls {@code next} on each row until it returns false. Returns false if it was stopped so. */
  boolean forEach(BooleanSupplier next);

  /** The same, for a caller that takes rows as they come and stops after {@code wanted} of them. */
  default boolean forFirst(RowLimit wanted, BooleanSupplier next) {
    return forEach(next);
  }

  /**
   * The same rows in the same order, but some may come in batches, for which {@code batches}
   * returns whether to go on.
   */
  default boolean forEachBatch(Predicate<Batch> batches, BooleanSupplier next) {
    return forEach(next);
  }

  /**
   * The same for a caller that is sure to take all rows, so that steps may run far ahead.
   *
   * @param batches null if all rows are to come one by one
   */
  default void drain(@Nullable Consumer<Batch> batches, Runnable next) {
    forEach(always(next));
  }

  /** An action that never stops the rows. */
  static BooleanSupplier always(Runnable action) {
    return () -> {
      action.run();
      return true;
    };
  }

  /** How many rows there are. Some steps know without making them. */
  default long count() {
    long[] count = {0};
    drain(batch -> count[0] += batch.size(), () -> count[0]++);
    return count[0];
  }

  /** Adds two counts, which can be far more rows than could ever be made. */
  static long sum(long count, long more) {
    if (count + more < 0) {
      throw new LimitExceeded(
          "there are more rows than a 64-bit integer can count", "narrow the query");
    }
    return count + more;
  }

  /** Whether {@link #count} is quicker than making the rows. */
  default boolean countsQuickly() {
    return false;
  }

  /** Rows that make use of knowing how many of them are wanted. */
  @FunctionalInterface
  interface Limited extends Rows {
    @Override
    boolean forFirst(RowLimit wanted, BooleanSupplier next);

    @Override
    default boolean forEach(BooleanSupplier next) {
      return forFirst(RowLimit.NONE, next);
    }
  }

  /** For each of these rows, the rows that {@code inner} makes of it. */
  default Rows then(Rows inner) {
    return this == UNIT ? inner : new NestedRows(this, inner);
  }
}
