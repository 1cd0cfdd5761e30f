package org.hashdl.engine.aggregate;

import it.unimi.dsi.fastutil.longs.LongArrays;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.Value;

/** {@code count} of rows, or of values that are not null. */
public class GroupedCount extends GroupedAggregate {
  private final boolean ofRows;
  long[] counts = LongArrays.EMPTY_ARRAY;

  GroupedCount(Aggregator aggregator) {
    super(aggregator);
    ofRows = aggregator.aggregation().arguments().isEmpty();
  }

  @Override
  public final void reserve(int groups) {
    counts = LongArrays.grow(counts, groups);
  }

  @Override
  public void restart(int group) {
    counts[group] = 0;
  }

  public final void addRows(int group, long rows) {
    counts[group] = Rows.sum(counts[group], rows);
  }

  @Override
  public void add(int group) {
    long bits = ofRows ? 0 : aggregator.argument().bits();
    if (bits == Encoding.OTHER
        ? aggregator.argument().evaluate() != Value.NULL
        : bits != Encoding.NULL) {
      counts[group]++;
    }
  }

  @Override
  public final boolean read(Batch batch) {
    return ofRows || readEncoded(batch);
  }

  @Override
  public void addRead(int[] groups, int count) {
    long[] totals = counts;
    if (ofRows) {
      for (int row = 0; row < count; row++) {
        totals[groups[row]]++;
      }
      return;
    }
    for (int row = 0; row < count; row++) {
      totals[groups[row]] += Encoding.isLess(Encoding.NULL, values[row]);
    }
  }

  @Override
  public void merge(int group, GroupedAggregate other, int otherGroup) {
    addRows(group, ((GroupedCount) other).counts[otherGroup]);
  }

  @Override
  public final void load(int group, Frame frame, int slot) {
    frame.set(slot, Encoding.INTEGER, counts[group]);
  }
}
