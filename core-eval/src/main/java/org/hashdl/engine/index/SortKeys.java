package org.hashdl.engine.index;

import java.util.Objects;
import java.util.stream.IntStream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.NumberColumn;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Maps one property of the edges to longs that sort as its values do, or in reverse. A number that
 * is stored as a primitive is its own sort key; any other value is replaced by its rank.
 */
public final class SortKeys {
  /**
   * The key of an edge without the property: after all others, and before {@code Long.MAX_VALUE}.
   */
  public static final long MISSING = Long.MAX_VALUE - 1;

  /** Integers beyond this are ranked, so that a key never meets the special values. */
  private static final long LARGEST_PLAIN = 1L << 62;

  private record Key(String property, boolean descending) {}

  private final Graph graph;
  private final Key key;
  private final @Nullable NumberColumn numbers;
  private final boolean floats;
  private final @Nullable ValueRanks ranking;
  private long lowest = MISSING;
  private long highest = Long.MIN_VALUE;

  /** The keys of a property, or null if its values have no common order. */
  public static @Nullable SortKeys of(Graph graph, String property, boolean descending) {
    Key key = new Key(property, descending);
    SortKeys keys = graph.derived(key, SortKeys.class, () -> new SortKeys(graph, key));
    return keys.numbers == null && keys.ranking == null ? null : keys;
  }

  private SortKeys(Graph graph, Key key) {
    this.graph = graph;
    this.key = key;
    NumberColumn column = graph.numbers(key.property(), ElementKind.EDGE);
    floats = column != null && column.type() == ValueType.FLOAT;
    numbers = column != null && (floats || isModest(column, graph.edgeCount())) ? column : null;
    ranking = numbers == null ? ValueRanks.of(graph, key.property(), ElementKind.EDGE) : null;
    for (int edge = graph.nodeCount();
        edge < graph.size() && (numbers != null || ranking != null);
        edge++) {
      long found = of(edge);
      lowest = Math.min(lowest, found);
      highest = found == MISSING ? highest : Math.max(highest, found);
    }
  }

  private static boolean isModest(NumberColumn column, int rows) {
    return IntStream.range(0, rows)
        .allMatch(
            row ->
                !column.has(row)
                    || (-LARGEST_PLAIN < column.bits(row) && column.bits(row) < LARGEST_PLAIN));
  }

  public long of(int edge) {
    if (numbers == null) {
      int rank = Objects.requireNonNull(ranking).of(edge);
      return rank == ValueRanks.MISSING ? MISSING : oriented(rank);
    }
    int row = edge - graph.nodeCount();
    if (!numbers.has(row)) {
      return MISSING;
    }
    return oriented(ordered(numbers, row));
  }

  /** Whether a key tells the number that it stands for, without a look at the graph. */
  public boolean areNumbers() {
    return numbers != null && (floats || numbers.type() == ValueType.INTEGER);
  }

  /**
   * Whether the values are strings, which order one way among themselves and another against dates.
   */
  public boolean areText() {
    return ranking != null && ranking.isText();
  }

  /**
   * The number that a key stands for; NaN if it is missing, or an integer that a double cannot
   * hold.
   */
  public double number(long sortKey) {
    if (sortKey == MISSING) {
      return Double.NaN;
    }
    long plain = oriented(sortKey);
    return floats
        ? Double.longBitsToDouble(plain < 0 ? plain ^ Long.MAX_VALUE : plain)
        : exactly((double) plain);
  }

  /** A number that rises with the key, and is spread as evenly as the values are. */
  public double spread(long sortKey) {
    return floats ? (key.descending() ? -number(sortKey) : number(sortKey)) : (double) sortKey;
  }

  public long lowest() {
    return lowest;
  }

  public long highest() {
    return highest;
  }

  private long oriented(long plain) {
    return key.descending() ? ~plain : plain;
  }

  /** The number itself, or NaN if it is so large that as an integer it may have been rounded. */
  public static double exactly(double number) {
    return Math.abs(number) < 0x1p53 ? number : Double.NaN;
  }

  /** A long in the order of a row's value. Adding zero makes one of 0.0 and -0.0. */
  static long ordered(NumberColumn column, int row) {
    if (column.type() != ValueType.FLOAT) {
      return column.bits(row);
    }
    long bits = Double.doubleToRawLongBits(Double.longBitsToDouble(column.bits(row)) + 0.0);
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
