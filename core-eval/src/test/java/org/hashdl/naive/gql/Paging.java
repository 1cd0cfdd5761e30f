package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** {@code ORDER BY}, {@code OFFSET} and {@code LIMIT}. */
record Paging(Evaluation run, Clause.Page page) {
  private record Keyed(Row row, List<Value> keys) {}

  static List<Expression> keys(Clause.@Nullable Page page) {
    return page == null ? List.of() : page.order().stream().map(Clause.SortKey::key).toList();
  }

  List<Row> of(List<Row> rows, Function<Row, List<Value>> keys) {
    Expressions constants = new Expressions(run, Scope.EMPTY);
    long from = page.offset() == null ? 0 : constants.count(page.offset());
    long to = from + (page.limit() == null ? rows.size() : constants.count(page.limit()));
    List<Row> kept = new ArrayList<>();
    int start = 0;
    for (List<Row> tied : Row.ties(sorted(rows, keys))) {
      int wanted = (int) Math.max(0, Math.min(to, start + tied.size()) - Math.max(from, start));
      kept.addAll(wanted == tied.size() ? tied : run.choices.draw(tied, wanted, Row::values));
      start += tied.size();
    }
    return kept;
  }

  /** Sorting is stable, so the old rank is the last key. */
  private List<Row> sorted(List<Row> rows, Function<Row, List<Value>> keys) {
    List<Keyed> keyed =
        rows.stream().map(row -> new Keyed(row, keys.apply(row))).sorted(this::compare).toList();
    List<Row> ranked = new ArrayList<>();
    int rank = 0;
    for (int i = 0; i < keyed.size(); i++) {
      rank += (i > 0 && compare(keyed.get(i - 1), keyed.get(i)) != 0) ? 1 : 0;
      ranked.add(keyed.get(i).row().ranked(rank));
    }
    return ranked;
  }

  private int compare(Keyed first, Keyed second) {
    for (int i = 0; i < page.order().size(); i++) {
      Clause.SortKey key = page.order().get(i);
      Value a = first.keys().get(i);
      Value b = second.keys().get(i);
      int order = run.functions.sortOrder(a, b);
      boolean reversed = (a == Value.NULL || b == Value.NULL) ? key.nullsFirst() : key.descending();
      if (order != 0) {
        return reversed ? -order : order;
      }
    }
    return Integer.compare(first.row().rank(), second.row().rank());
  }
}
