package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.NumberColumn;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Ranks the values of one property as ints. They must all be comparable with each other. */
public final class ValueRanks {
  public static final int MISSING = -1;

  private record Key(String property, @Nullable ElementKind kind) {}

  /** By element index; empty if the values have no common order. */
  private int[] ranks = new int[0];

  private final Set<ValueType> types = EnumSet.noneOf(ValueType.class);
  private boolean tiesAreIdentical = true;

  /** A value for each rank; empty for a column of primitives. */
  private final List<Value> byRank = new ArrayList<>();

  /** The ranking over the elements of a kind (both, if null), or null if there is none. */
  public static @Nullable ValueRanks of(Graph graph, String property, @Nullable ElementKind kind) {
    ValueRanks ranking =
        graph.derived(
            new Key(property, kind), ValueRanks.class, () -> new ValueRanks(graph, property, kind));
    return ranking.ranks.length == 0 ? null : ranking;
  }

  private ValueRanks(Graph graph, String property, @Nullable ElementKind kind) {
    NumberColumn column = kind == null ? null : graph.numbers(property, kind);
    if (column != null) {
      rankNumbers(graph, column, kind == ElementKind.NODE ? 0 : graph.nodeCount());
    } else {
      rankValues(graph, property, kind);
    }
  }

  private void rankNumbers(Graph graph, NumberColumn column, int first) {
    types.add(column.type());
    int[] rows = IntStream.range(0, graph.size() - first).filter(column::has).toArray();
    long[] sorted = Arrays.stream(rows).mapToLong(row -> SortKeys.ordered(column, row)).toArray();
    Arrays.parallelSort(sorted);
    ranks = new int[graph.size()];
    Arrays.fill(ranks, MISSING);
    // Equal keys take the same turns in a binary search, so they get one rank.
    Arrays.stream(rows)
        .parallel()
        .forEach(
            row -> ranks[first + row] = Arrays.binarySearch(sorted, SortKeys.ordered(column, row)));
    long negativeZero = Double.doubleToRawLongBits(-0.0);
    tiesAreIdentical =
        column.type() != ValueType.FLOAT
            || Arrays.stream(rows).noneMatch(row -> column.bits(row) == negativeZero);
  }

  private void rankValues(Graph graph, String property, @Nullable ElementKind kind) {
    Value[] values = new Value[graph.size()];
    IntArrayList holders = new IntArrayList();
    for (int i = 0; i < values.length; i++) {
      values[i] = kind == null || graph.kind(i) == kind ? graph.property(i, property) : Value.NULL;
      if (values[i] != Value.NULL) {
        holders.add(i);
        types.add(ValueType.of(values[i]));
      }
    }
    if (types.stream().map(ValueType::family).distinct().count() > 1
        || types.contains(ValueType.ARRAY)
        || types.contains(ValueType.RECORD)) {
      return;
    }
    holders.sort((int a, int b) -> compare(values[a], values[b]));
    int[] found = new int[values.length];
    Arrays.fill(found, MISSING);
    int rank = 0;
    for (int i = 0; i < holders.size(); i++) {
      Value value = values[holders.getInt(i)];
      Value previous = values[holders.getInt(Math.max(i - 1, 0))];
      int order = Comparison.order(previous, value);
      if (order == Comparison.UNORDERED) {
        return;
      }
      tiesAreIdentical &= order != 0 || previous.equals(value);
      rank += order == 0 ? 0 : 1;
      found[holders.getInt(i)] = rank;
      if (rank == byRank.size()) {
        byRank.add(value);
      }
    }
    ranks = found;
  }

  private int compare(Value a, Value b) {
    return a instanceof Value.Duration ? Comparison.sortOrder(a, b) : Comparison.order(a, b);
  }

  /** The rank of an element's value, or {@link #MISSING}; also for the empty register. */
  public int of(int element) {
    return element < 0 ? MISSING : ranks[element];
  }

  /** As {@link SortKeys#firstFrom}, with -1 if it cannot be told. */
  int firstFrom(Value bound, boolean above) {
    if (byRank.isEmpty()
        || (isText() && !(bound instanceof Value.Str))
        || bound instanceof Value.Duration
        || Comparison.order(byRank.get(0), bound) == Comparison.UNORDERED) {
      return -1;
    }
    int place = Collections.binarySearch(byRank, bound, Comparison::order);
    return place < 0 ? ~place : above ? place + 1 : place;
  }

  /** Whether no function can tell two values of one rank apart, as it could 1 and 1.0. */
  public boolean tiesAreIdentical() {
    return tiesAreIdentical;
  }

  public boolean isText() {
    return types.contains(ValueType.STRING);
  }

  /** Whether adding one number to all values keeps their order. */
  public boolean survivesAddition() {
    return types.equals(Set.of(ValueType.INTEGER)) || types.equals(Set.of(ValueType.FLOAT));
  }
}
