package org.hashdl.engine.runtime;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A nested loop: it reads {@code inner} once for each row of {@code outer}. */
record NestedRows(Rows outer, Rows inner) implements Rows {
  @Override
  public boolean forEach(BooleanSupplier next) {
    return outer.forEach(() -> inner.forEach(next));
  }

  @Override
  public boolean forFirst(RowLimit wanted, BooleanSupplier next) {
    return outer.forEach(() -> inner.forFirst(wanted, next));
  }

  @Override
  public boolean forEachBatch(Predicate<Batch> batches, BooleanSupplier next) {
    return outer.forEach(() -> inner.forEachBatch(batches, next));
  }

  @Override
  public void drain(@Nullable Consumer<Batch> batches, Runnable next) {
    outer.drain(null, () -> inner.drain(batches, next));
  }

  @Override
  public long count() {
    if (!inner.countsQuickly()) {
      return Rows.super.count();
    }
    long[] count = {0};
    outer.drain(null, () -> count[0] = Rows.sum(count[0], inner.count()));
    return count[0];
  }
}
