package org.hashdl.engine.table;

import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.function.ArgumentTypes;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.runtime.RowLimit;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/** {@code ORDER BY}, {@code OFFSET} and {@code LIMIT}. */
final class OrderAndLimit {
  private OrderAndLimit() {}

  static Rows compile(TableStep.Page step, Rows input, Scope scope) {
    long offset = count(step.offset(), 0, scope);
    long limit = count(step.limit(), Long.MAX_VALUE, scope);
    long end = offset + Math.min(limit, Long.MAX_VALUE - offset);
    Rows rows = step.order().isEmpty() ? input : Sorting.of(step, end, input, scope);
    return step.offset() == null && step.limit() == null ? rows : slice(rows, offset, end);
  }

  /** Even for no rows it starts its input, whose earlier steps may change the graph. */
  private static Rows slice(Rows rows, long from, long to) {
    return next -> {
      long[] seen = {0};
      boolean[] more = {true};
      rows.forFirst(
          new RowLimit(to, true),
          () -> {
            long place = seen[0]++;
            if (from <= place && place < to) {
              more[0] = next.getAsBoolean();
            }
            return more[0] && seen[0] < to;
          });
      return more[0];
    };
  }

  private static long count(TableStep.@Nullable Count count, long otherwise, Scope scope) {
    if (count == null) {
      return otherwise;
    }
    try {
      return ArgumentTypes.count(ExpressionCompiler.compile(count.value(), scope).evaluate());
    } catch (ValueError error) {
      throw error.at(count.location());
    }
  }
}
