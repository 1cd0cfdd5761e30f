package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hashdl.value.Value;

/**
 * A row of a table, with the variables of the enclosing queries too.
 *
 * @param rank its place in the table's order; rows of one rank may come in any order
 */
record Row(Map<String, Value> values, int rank) {
  static final Row EMPTY = new Row(Map.of(), 0);

  Value get(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }

  List<Value> get(Collection<String> names) {
    return names.stream().map(this::get).toList();
  }

  Row with(String name, Value value) {
    return with(Map.of(name, value));
  }

  Row with(Map<String, Value> more) {
    Map<String, Value> all = new HashMap<>(values);
    all.putAll(more);
    return new Row(all, rank);
  }

  /** With these columns of another row. */
  Row with(Collection<String> names, Row other) {
    Map<String, Value> all = new HashMap<>(values);
    names.forEach(name -> all.put(name, other.get(name)));
    return new Row(all, rank);
  }

  Row without(Collection<String> names) {
    Map<String, Value> rest = new HashMap<>(values);
    rest.keySet().removeAll(names);
    return new Row(rest, rank);
  }

  /** With null for each of these variables that it lacks. */
  Row padded(Collection<String> names) {
    Map<String, Value> all = new HashMap<>(values);
    names.forEach(name -> all.putIfAbsent(name, Value.NULL));
    return new Row(all, rank);
  }

  Row ranked(int newRank) {
    return new Row(values, newRank);
  }

  /** A table's rows, in runs of one rank. */
  static Collection<List<Row>> ties(List<Row> rows) {
    Map<Integer, List<Row>> ties = new TreeMap<>();
    rows.forEach(row -> ties.computeIfAbsent(row.rank(), rank -> new ArrayList<>()).add(row));
    return ties.values();
  }
}
