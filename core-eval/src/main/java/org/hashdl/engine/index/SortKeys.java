package org.hashdl.engine.index;

import java.util.Objects;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.NumberColumn;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * One property of the nodes, or of the edges, as longs in the order of its values. Numbers and
 * times that are stored as primitives are their own keys; other values have their rank.
 */
public final class SortKeys {
  /** The key of an element without the property: after all others, and before the largest long. */
  public static final long MISSING = Long.MAX_VALUE - 1;

  /** With integers beyond this, a key could meet the special values. */
  private static final long LARGEST_INTEGER = 1L << 62;

  private static final int ZONE_BITS = 10;

  private record Key(String property, ElementKind kind) {}

  private final int first;
  private final int rows;
  private final @Nullable NumberColumn numbers;
  private final @Nullable ValueRanks ranks;
  private final @Nullable SortKeys inBase;

  /** A zone map: for each block of rows, its lowest and its highest key. */
  private volatile long @Nullable [] zones;

  private long lowest = MISSING;
  private long highest = Long.MIN_VALUE;

  /** The keys of a property, or null if its values have no common order. */
  public static @Nullable SortKeys of(Graph graph, String property, ElementKind kind) {
    SortKeys keys =
        graph.derived(
            new Key(property, kind), SortKeys.class, () -> new SortKeys(graph, property, kind));
    boolean tooLarge =
        keys.type() == ValueType.INTEGER
            && (keys.lowest <= -LARGEST_INTEGER || keys.highest >= LARGEST_INTEGER);
    return (keys.numbers == null && keys.ranks == null) || tooLarge ? null : keys;
  }

  private SortKeys(Graph graph, String property, ElementKind kind) {
    first = kind == ElementKind.NODE ? 0 : graph.nodeCount();
    rows = kind == ElementKind.NODE ? graph.nodeCount() : graph.edgeCount();
    NumberColumn column = graph.numbers(property, kind);
    numbers = column;
    ranks = column == null ? ValueRanks.of(graph, property, kind) : null;
    Graph base = graph.base();
    SortKeys old =
        base != graph && column != null && base.numbers(property, kind) != null
            ? of(base, property, kind)
            : null;
    inBase = old;
    if (old != null) {
      lowest = old.lowest;
      highest = old.highest;
    }
    long[] elements = new long[1 << ZONE_BITS];
    long[] own = new long[elements.length];
    for (int row = old == null ? 0 : old.rows;
        row < rows && (column != null || ranks != null);
        row += own.length) {
      survey(row, Math.min(own.length, rows - row), elements, own);
    }
  }

  private void survey(int from, int count, long[] elements, long[] own) {
    for (int i = 0; i < count; i++) {
      elements[i] = (long) first + from + i;
    }
    boolean complete = gather(elements, count, own);
    for (int i = 0; i < count; i++) {
      if (complete || (numbers != null ? numbers.has(from + i) : own[i] != MISSING)) {
        lowest = own[i] < lowest ? own[i] : lowest;
        highest = own[i] > highest ? own[i] : highest;
      }
    }
  }

  /** Those of the graph's base, if they give its elements the same keys. */
  @Nullable SortKeys inBase() {
    return inBase;
  }

  /** Whether an index is that of an element of its kind. */
  public boolean covers(int element) {
    return element >= first && element - first < rows;
  }

  public long of(int element) {
    NumberColumn column = numbers;
    if (column == null) {
      int rank = Objects.requireNonNull(ranks).of(element);
      return rank == ValueRanks.MISSING ? MISSING : rank;
    }
    return column.has(element - first) ? ordered(column, element - first) : MISSING;
  }

  /** False only if no element from one index to another has a key in a range. */
  public boolean mayHave(int fromElement, int toElement, long from, long to) {
    long[] extremes = zones();
    for (int zone = (fromElement - first) >> ZONE_BITS;
        zone <= (toElement - first) >> ZONE_BITS;
        zone++) {
      if (extremes[2 * zone] < to && extremes[2 * zone + 1] >= from) {
        return true;
      }
    }
    return false;
  }

  private long[] zones() {
    long[] known = zones;
    if (known == null) {
      known = new long[2 * ((rows >> ZONE_BITS) + 1)];
      for (int zone = 0; zone < known.length / 2; zone++) {
        long low = MISSING;
        long high = Long.MIN_VALUE;
        for (int row = zone << ZONE_BITS; row < rows && row >> ZONE_BITS == zone; row++) {
          long key = of(first + row);
          low = Math.min(low, key);
          high = key == MISSING ? high : Math.max(high, key);
        }
        known[2 * zone] = low;
        known[2 * zone + 1] = high;
      }
      zones = known;
    }
    return known;
  }

  /** Writes the keys of so many elements; true only if all of them have one. */
  boolean gather(long[] elements, int count, long[] into) {
    NumberColumn column = numbers;
    if (column == null || !column.gather(elements, first, count, into)) {
      for (int i = 0; i < count; i++) {
        into[i] = of((int) elements[i]);
      }
      return false;
    }
    for (int i = 0; i < count && column.type() == ValueType.FLOAT; i++) {
      into[i] = Encoding.ofFloat(Double.longBitsToDouble(into[i]));
    }
    return true;
  }

  /** Whether the keys are a column's values in their {@link Encoding}. Of floats, -0.0 is not. */
  boolean areBitsOf(NumberColumn column) {
    return column == numbers && column.type() != ValueType.FLOAT;
  }

  /** Keeps those of the first so many elements whose key is in a range, and returns how many. */
  public int retain(long[] elements, int count, long from, long to, long[] scratch) {
    gather(elements, count, scratch);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      elements[kept] = elements[i];
      kept += Encoding.isLess(scratch[i], to) & ~Encoding.isLess(scratch[i], from);
    }
    return kept;
  }

  /** The type whose {@link Encoding} the keys are in; null if they are ranks. */
  public @Nullable ValueType type() {
    return numbers == null ? null : numbers.type();
  }

  /**
   * Whether the values are strings, which order one way among themselves and another against dates.
   */
  public boolean areText() {
    return ranks != null && ranks.isText();
  }

  /** Whether no function can tell two values with one key apart, as it could 1 and 1.0. */
  public boolean tiesAreIdentical() {
    return ranks == null || ranks.tiesAreIdentical();
  }

  /**
   * The least key of a value that is not below the given one or, if {@code above}, that is above
   * it. It is {@link Encoding#OTHER} if that cannot be told.
   */
  public long firstFrom(Value bound, boolean above) {
    if (ranks != null) {
      int rank = ranks.firstFrom(bound, above);
      return rank < 0 ? Encoding.OTHER : rank;
    }
    Value parsed =
        bound instanceof Value.Str text ? Temporals.parseDateOrDateTime(text.value()) : bound;
    Encoding encoding = parsed == null ? null : Encoding.of(parsed);
    return parsed == null || encoding == null
        ? Encoding.OTHER
        : firstFrom(encoding.type(), encoding.encode(parsed), above);
  }

  /** The same for an encoded value. Precondition: the keys are no ranks. */
  public long firstFrom(ValueType given, long bits, boolean above) {
    ValueType own = type();
    if (bits <= Encoding.OTHER || own == null || given.family() != own.family()) {
      return Encoding.OTHER;
    }
    if (given == own) {
      return above ? Math.min(bits, MISSING - 1) + 1 : Math.min(bits, MISSING);
    }
    return switch (own) {
      case FLOAT ->
          Math.abs(bits) <= 1L << 53
              ? firstFrom(own, Encoding.ofFloat((double) bits), above)
              : Encoding.OTHER;
      case INTEGER -> {
        double number = Math.max(-0x1p62, Math.min(0x1p62, Encoding.toFloat(bits)));
        yield above ? (long) Math.floor(number) + 1 : (long) Math.ceil(number);
      }
      case DATE -> Math.floorDiv(above ? bits : bits - 1, Encoding.NANOS_PER_DAY) + 1;
      default -> firstFrom(own, Encoding.nanosOfDay(bits), above);
    };
  }

  /** Where a key lies between the lowest and the highest, from 0 to 1. */
  public double fraction(long key) {
    return (spread(key) - spread(lowest)) / (spread(highest) - spread(lowest));
  }

  private double spread(long key) {
    return type() == ValueType.FLOAT ? Encoding.toFloat(key) : (double) key;
  }

  /** A long in the order of a row's value, which is one for 0.0 and -0.0. */
  static long ordered(NumberColumn column, int row) {
    long bits = column.bits(row);
    return column.type() == ValueType.FLOAT
        ? Encoding.ofFloat(Double.longBitsToDouble(bits))
        : bits;
  }
}
