package org.hashdl.engine;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.hashdl.engine.runtime.RowLimit;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.Plan;
import org.hashdl.value.Value;

/** Stores or counts the rows of one query. */
final class ResultCollector {
  private final Plan.Query query;
  private final Scope scope;
  private final RunOptions options;
  private final int[] slots;
  private final int[] row;
  private final IntRows stored;
  private long count;

  ResultCollector(Plan.Query query, Scope scope, RunOptions options) {
    this.query = query;
    this.scope = scope;
    this.options = options;
    slots = query.columns().stream().mapToInt(column -> scope.slot(column.variable())).toArray();
    row = new int[slots.length];
    stored = new IntRows(slots.length);
  }

  QueryResult collect(Rows rows) {
    boolean onlyCounts = !options.keepRows() && options.rowLimit() == Long.MAX_VALUE;
    count = onlyCounts ? rows.count() : 0;
    // One row more than the limit shows that the result is cut.
    long wanted = Math.min(options.rowLimit(), Long.MAX_VALUE - 1) + 1;
    boolean complete = onlyCounts || rows.forFirst(new RowLimit(wanted, false), this::take);
    List<String> titles = query.columns().stream().map(Plan.Column::title).toList();
    return new QueryResult(
        query.location(),
        titles,
        new DecodedRows(stored, scope.run().dictionary()),
        count,
        !complete);
  }

  private boolean take() {
    if (count == options.rowLimit()) {
      return false;
    }
    count++;
    if (options.keepRows()) {
      for (int i = 0; i < slots.length; i++) {
        row[i] = scope.frame().code(slots[i]);
      }
      stored.add(row);
    }
    return true;
  }

  private static final class DecodedRows extends AbstractList<List<Value>> implements RandomAccess {
    private final IntRows rows;
    private final Dictionary dictionary;

    DecodedRows(IntRows rows, Dictionary dictionary) {
      this.rows = rows;
      this.dictionary = dictionary;
    }

    @Override
    public List<Value> get(int index) {
      return dictionary.decode(rows, Objects.checkIndex(index, size()));
    }

    @Override
    public int size() {
      return rows.size();
    }
  }
}
