package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.value.Value;

/** A {@code RETURN}: grouping, projection, {@code DISTINCT} and paging, in that order. */
record Returning(Evaluation run, Clause.Return clause, Scope scope, Row outer) {
  /**
   * A row of the result.
   *
   * @param row its columns, and the variables that those do not hide
   * @param group the rows that it stands for, if there is a grouping
   */
  private record Output(Row row, List<Row> group) {}

  static List<Field> fields(List<Clause.Item> items) {
    return items.stream().map(item -> new Field(item.name(), item.value())).toList();
  }

  /** The aggregates over rows among the items and the sort keys. */
  static List<Expression.Aggregate> aggregates(Clause.Return clause, Scope scope) {
    List<Expression.Aggregate> all = new ArrayList<>();
    clause.items().forEach(item -> all.addAll(scope.rowAggregates(item.value())));
    Scope sorting = scope.with(scope.columns(clause.items()));
    Paging.keys(clause.page()).forEach(key -> all.addAll(sorting.rowAggregates(key)));
    return all;
  }

  List<Row> of(List<Row> rows) {
    List<Field> items = fields(scope.items(clause));
    Map<String, Boolean> columns = scope.columns(scope.items(clause));
    List<Output> outputs = new ArrayList<>();
    if (clause.groupBy() == null && aggregates(clause, scope).isEmpty()) {
      rows.forEach(row -> outputs.add(output(items, row, List.of())));
    } else {
      for (List<Row> group : groups(items, rows)) {
        outputs.add(output(items, (group.isEmpty() ? outer : group.get(0)).ranked(0), group));
      }
    }
    List<Output> kept =
        clause.distinct()
            ? Duplicates.without(outputs, output -> output.row().get(columns.keySet()))
            : outputs;
    IdentityHashMap<Row, Output> result = new IdentityHashMap<>();
    List<Row> projected = new ArrayList<>();
    for (Output output : kept) {
      Row row = outer.with(columns.keySet(), output.row());
      projected.add(row.ranked(clause.distinct() ? 0 : output.row().rank()));
      result.put(projected.get(projected.size() - 1), output);
    }
    if (clause.page() == null) {
      return projected;
    }
    return new Paging(run, clause.page())
        .of(
            projected,
            row -> {
              Output output = Objects.requireNonNull(result.get(row));
              return new Expressions(run, scope.with(columns), output.group())
                  .values(Paging.keys(clause.page()), output.row());
            });
  }

  private Output output(List<Field> items, Row row, List<Row> group) {
    return new Output(row.with(new Expressions(run, scope, group).fields(items, row)), group);
  }

  /** Each group has the row with the plainest keys first. Without keys, all rows are one group. */
  private List<List<Row>> groups(List<Field> items, List<Row> rows) {
    record Member(Row row, List<Value> keys) {}
    Expressions expressions = new Expressions(run, scope);
    List<Field> plain =
        items.stream().filter(item -> scope.rowAggregates(item.value()).isEmpty()).toList();
    List<Expression> groupBy = clause.groupBy();
    if (rows.isEmpty() && (groupBy == null ? plain.isEmpty() : groupBy.isEmpty())) {
      return List.of(rows);
    }
    List<Member> members = new ArrayList<>();
    for (Row row : rows) {
      Map<String, Value> columns = expressions.fields(plain, row);
      List<Value> keys =
          groupBy == null
              ? List.copyOf(columns.values())
              : expressions.values(groupBy, row.with(columns));
      // An aggregate's argument sees the columns too, but they hide no variable there.
      members.add(new Member(row.with(columns).with(row.values()), keys));
    }
    return Duplicates.classes(members, Member::keys).values().stream()
        .map(group -> group.stream().map(Member::row).toList())
        .toList();
  }
}
