package org.hashdl.engine;

import java.util.function.BooleanSupplier;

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

  /** For each of these rows, the rows that {@code inner} makes of it. */
  default Rows then(Rows inner) {
    return this == UNIT ? inner : next -> forEach(() -> inner.forEach(next));
  }
}
