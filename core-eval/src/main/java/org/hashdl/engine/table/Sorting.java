package org.hashdl.engine.table;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Comparison;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Sorts a table stably. If only the first k rows are wanted, it buffers little more than k. */
record Sorting(
    Rows input,
    Run run,
    List<TableStep.SortKey> order,
    Evaluator[] keys,
    Slots carried,
    long wanted)
    implements Rows {
  private static final int SLACK = 64;
  private static final int MANY_ROWS = 1 << 10;

  /**
   * The keys, then the carried values.
   *
   * @param lead the first key as a long, if {@code encoding} is not null
   */
  private record Row(Value[] values, @Nullable Encoding encoding, long lead) {}

  static Sorting of(TableStep.Page step, long wanted, Rows input, Scope scope) {
    List<Expr> keys = step.order().stream().map(TableStep.SortKey::key).toList();
    return new Sorting(
        input,
        scope.run(),
        step.order(),
        ExpressionCompiler.compileAll(keys, scope),
        Slots.of(step.carried(), scope),
        scope.run().tuning().uses(Optimization.TOP_K) ? wanted : Long.MAX_VALUE);
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    for (Row row : sorted()) {
      run.tick();
      for (int i = 0; i < carried.width(); i++) {
        carried.set(i, row.values()[keys.length + i]);
      }
      if (!next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private List<Row> sorted() {
    List<Row> rows = new ArrayList<>();
    Cutoff cutoff = new Cutoff(keys[0], order.get(0).descending());
    int slack = run.tuning().threshold(SLACK, -1);
    Runnable take =
        () -> {
          if (cutoff.rulesOut()) {
            return;
          }
          Row row = currentRow();
          // After a cut the wanted rows lead, in order, and a later row must beat the last of them.
          if (!cutoff.isSet || (wanted > 0 && compare(row, rows.get((int) wanted - 1)) < 0)) {
            rows.add(row);
          }
          if ((rows.size() - slack) / 2 > wanted) {
            sort(rows);
            rows.subList((int) wanted, rows.size()).clear();
            cutoff.set(rows.isEmpty() ? Value.NULL : rows.get(rows.size() - 1).values()[0]);
          }
        };
    input.drain(batch -> cutoff.forEachContender(batch, take), take);
    sort(rows);
    return rows;
  }

  /** Many rows whose first keys are longs are sorted by those, and only ties are compared. */
  private void sort(List<Row> rows) {
    int size = rows.size();
    Encoding shared =
        size > run.tuning().threshold(MANY_ROWS, 2) ? rows.get(size - 1).encoding() : null;
    long[] leads = new long[shared == null ? 0 : size];
    for (int i = 0; shared != null && i < size; i++) {
      Row row = rows.get(i);
      long lead = row.encoding() == shared ? row.lead() : shared.encode(row.values()[0]);
      leads[i] = order.get(0).descending() ? ~lead : lead;
      shared = lead > Encoding.OTHER ? shared : null;
    }
    if (shared == null) {
      rows.sort(this::compare);
      return;
    }
    long[] places = LongStream.range(0, size).toArray();
    LongArrays.radixSort(leads, places);
    run.tick(size);
    Row[] unsorted = rows.toArray(Row[]::new);
    for (int i = 0, first = 0; i < size; i++) {
      rows.set(i, unsorted[(int) places[i]]);
      if (i + 1 == size || leads[i + 1] != leads[i]) {
        if (i > first && keys.length > 1) {
          rows.subList(first, i + 1).sort(this::compare);
        }
        first = i + 1;
      }
    }
  }

  /** The first key of the last wanted row, by which most rows are dropped before they are made. */
  private static final class Cutoff {
    private final Evaluator key;
    private final boolean descending;
    private boolean isSet;
    private Value last = Value.NULL;
    private @Nullable Encoding encoding;
    private long bits;

    Cutoff(Evaluator key, boolean descending) {
      this.key = key;
      this.descending = descending;
    }

    void set(Value value) {
      isSet = true;
      last = value instanceof Element ? Value.NULL : value;
      encoding = null;
    }

    boolean rulesOut() {
      long own = last == Value.NULL ? Encoding.OTHER : key.bits();
      return own > Encoding.OTHER && isBeyond(own, boundIn(key.encoding()));
    }

    /** Makes each row of a batch the current one, unless its key rules it out. */
    void forEachContender(Batch batch, Runnable action) {
      long[] own = last == Value.NULL ? null : key.bits(batch);
      Encoding given = key.encoding();
      Batch.Cursor cursor = null;
      for (int row = 0; row < batch.size(); row++) {
        row = own == null ? row : nextContender(own, given, row, batch.size());
        if (row < batch.size()) {
          cursor = cursor == null ? batch.cursor() : cursor;
          cursor.load(row);
          action.run();
        }
      }
    }

    private int nextContender(long[] own, Encoding given, int from, int to) {
      long bound = boundIn(given);
      int row = from;
      while (row < to && own[row] > Encoding.OTHER && isBeyond(own[row], bound)) {
        row++;
      }
      return row;
    }

    private boolean isBeyond(long own, long bound) {
      return bound > Encoding.OTHER && (descending ? own < bound : own > bound);
    }

    private long boundIn(Encoding given) {
      if (given != encoding) {
        encoding = given;
        bits = given.encode(last);
      }
      return bits;
    }
  }

  private Row currentRow() {
    Value[] row = new Value[keys.length + carried.width()];
    Arrays.setAll(row, i -> i < keys.length ? keys[i].evaluate() : carried.get(i - keys.length));
    long lead = keys[0].bits();
    boolean ordered = lead > Encoding.OTHER && !(row[0] instanceof Element);
    return new Row(row, ordered ? keys[0].encoding() : null, lead);
  }

  private int compare(Row a, Row b) {
    run.tick();
    if (a.encoding() != null && a.encoding() == b.encoding() && a.lead() != b.lead()) {
      return a.lead() < b.lead() == order.get(0).descending() ? 1 : -1;
    }
    return compare(a.values(), b.values());
  }

  private int compare(Value[] a, Value[] b) {
    for (int i = 0; i < keys.length; i++) {
      int sign = Comparison.sortOrder(a[i], b[i]);
      if (sign != 0) {
        TableStep.SortKey key = order.get(i);
        boolean reversed =
            (a[i] == Value.NULL || b[i] == Value.NULL) ? key.nullsFirst() : key.descending();
        return reversed ? -sign : sign;
      }
    }
    return 0;
  }
}
