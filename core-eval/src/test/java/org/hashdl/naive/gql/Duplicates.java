package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** Which values count as duplicates, and which of them is kept. */
final class Duplicates {
  private Duplicates() {}

  /** The items in classes of duplicates, in order of appearance, each with its plainest first. */
  static <T> Map<List<Value>, List<T>> classes(List<T> items, Function<T, List<Value>> values) {
    Map<List<Value>, List<T>> classes = new LinkedHashMap<>();
    for (T item : items) {
      List<Value> key = values.apply(item).stream().map(Comparison::canonical).toList();
      classes.computeIfAbsent(key, unused -> new ArrayList<>()).add(item);
    }
    Comparator<T> plainest =
        Comparator.comparing(item -> new Value.Array(values.apply(item)), Comparison::plainness);
    classes.values().forEach(alike -> alike.sort(plainest));
    return classes;
  }

  static <T> List<T> without(List<T> items, Function<T, List<Value>> values) {
    return classes(items, values).values().stream().map(alike -> alike.get(0)).toList();
  }

  /** A set operation other than {@code OTHERWISE}. */
  static List<Row> combine(
      Clause.Combine combine, List<Row> left, List<Row> right, Collection<String> columns) {
    Function<Row, List<Value>> values = row -> row.get(columns);
    if (combine.operator() == Clause.Combinator.UNION) {
      List<Row> both = Stream.concat(left.stream(), right.stream()).toList();
      return combine.all() ? both : without(both, values);
    }
    Map<List<Value>, List<Row>> others = classes(right, values);
    List<Row> result = new ArrayList<>();
    classes(left, values)
        .forEach(
            (key, alike) -> {
              int here = combine.all() ? alike.size() : 1;
              int there = others.getOrDefault(key, List.of()).size();
              int kept =
                  combine.operator() == Clause.Combinator.INTERSECT
                      ? Math.min(here, there)
                      : Math.max(0, here - there);
              result.addAll(alike.subList(0, kept));
            });
    return result;
  }
}
