package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** A column of integers, floats, dates or date-times, each held in one {@code long}. */
public final class NumberColumn extends Column {
  private static final long NANOS = 1_000_000_000;
  private static final int MOST_GAPS = 256;

  private final ValueType type;
  private final @Nullable ZoneOffset offset;
  private final int first;
  private final long[] bits;
  private final BitSet absent;
  private volatile int @Nullable [] gaps;

  private NumberColumn(
      ValueType type, @Nullable ZoneOffset offset, int first, long[] bits, BitSet absent) {
    this.type = type;
    this.offset = offset;
    this.first = first;
    this.bits = bits;
    this.absent = absent;
  }

  /**
   * A column of the given {@link #bits}.
   *
   * @param offset that which all its date-times are written with
   * @param absent the rows without a value
   */
  public static NumberColumn of(
      ValueType type, @Nullable ZoneOffset offset, long[] bits, BitSet absent) {
    return new NumberColumn(type, offset, 0, bits, absent);
  }

  public ValueType type() {
    return type;
  }

  /** The offset that all its date-times are written with. */
  public @Nullable ZoneOffset offset() {
    return offset;
  }

  public boolean has(int row) {
    int at = row - first;
    return at >= 0 && at < bits.length && !absent.get(at);
  }

  /** How many of some rows have a value. */
  int count(int from, int to) {
    int start = Math.max(0, from - first);
    int end = Math.min(bits.length, to - first);
    if (end - start == 1) {
      return absent.get(start) ? 0 : 1;
    }
    return start >= end ? 0 : end - start - absent.get(start, end).cardinality();
  }

  /**
   * For a row that {@link #has} a value: the integer, the float's raw bits, the date's epoch day,
   * or the epoch nanoseconds of the date-time's instant.
   */
  public long bits(int row) {
    return bits[row - first];
  }

  @Override
  public Value get(int row) {
    if (!has(row)) {
      return Value.NULL;
    }
    long held = bits(row);
    return switch (type) {
      case INTEGER -> Value.of(held);
      case FLOAT -> Value.of(Double.longBitsToDouble(held));
      case DATE -> new Value.Date(LocalDate.ofEpochDay(held));
      default ->
          new Value.DateTime(
              LocalDateTime.ofEpochSecond(
                  Math.floorDiv(held, NANOS),
                  (int) Math.floorMod(held, NANOS),
                  Objects.requireNonNullElse(offset, ZoneOffset.UTC)),
              offset);
    };
  }

  /**
   * Writes the {@link #bits} of some rows, each given as its number plus an offset; false unless
   * all of them have a value.
   */
  public boolean gather(long[] rows, int offset, int count, long[] results) {
    long[] held = bits;
    long start = (long) offset + first;

    for (int i = 0; i < count; i++) {
      long at = rows[i] - start;
      if (at < 0 || at >= held.length) {
        return false;
      }
      results[i] = held[(int) at];
    }
    return absent.isEmpty() || avoidsGaps(rows, start, count);
  }

  private boolean avoidsGaps(long[] rows, long start, int count) {
    int lowest = Integer.MAX_VALUE;
    int highest = 0;
    for (int i = 0; i < count; i++) {
      lowest = Math.min(lowest, (int) (rows[i] - start));
      highest = Math.max(highest, (int) (rows[i] - start));
    }
    int gap = Arrays.binarySearch(gaps(), lowest);
    return gap < 0 && ~gap % 2 == 0 && (~gap == gaps().length || gaps()[~gap] > highest);
  }

  /**
   * The first and the last place of each run without values; one run for all, if there are many.
   */
  private int[] gaps() {
    int[] known = gaps;
    if (known == null) {
      IntArrayList ends = new IntArrayList();
      for (int at = absent.nextSetBit(0); at >= 0; at = absent.nextSetBit(at + 1)) {
        ends.add(at);
        at = ends.size() > MOST_GAPS ? absent.length() : absent.nextClearBit(at) - 1;
        ends.add(at);
      }
      known = ends.toIntArray();
      gaps = known;
    }
    return known;
  }

  /** Whether a date-time this many seconds from the epoch can be held. */
  public static boolean holdsSecond(long epochSecond) {
    return Math.abs(epochSecond) < Long.MAX_VALUE / NANOS - 1;
  }

  @Override
  int end() {
    return first + bits.length;
  }

  @Override
  NumberColumn shifted(int rows) {
    return new NumberColumn(type, offset, first + rows, bits, absent);
  }

  /** The values, given for ascending rows, if they are all of one type that fits; else null. */
  static @Nullable NumberColumn pack(IntList rows, List<Value> values) {
    ValueType type = ValueType.of(values.get(0));
    ZoneOffset offset = values.get(0) instanceof Value.DateTime time ? time.offset() : null;
    for (Value value : values) {
      if (!fits(value, type, offset)) {
        return null;
      }
    }
    int first = rows.getInt(0);
    long[] bits = new long[rows.getInt(rows.size() - 1) + 1 - first];
    BitSet absent = new BitSet();
    absent.set(0, bits.length);
    for (int i = 0; i < rows.size(); i++) {
      bits[rows.getInt(i) - first] = bitsOf(values.get(i));
      absent.clear(rows.getInt(i) - first);
    }
    return new NumberColumn(type, offset, first, bits, absent);
  }

  private static boolean fits(Value value, ValueType type, @Nullable ZoneOffset offset) {
    if (value instanceof Value.DateTime time) {
      return type == ValueType.DATETIME
          && Objects.equals(time.offset(), offset)
          && holdsSecond(epochSecond(time));
    }
    return ValueType.of(value) == type
        && (type == ValueType.INTEGER || type == ValueType.FLOAT || type == ValueType.DATE);
  }

  private static long bitsOf(Value value) {
    if (value instanceof Value.Int integer) return integer.value();
    if (value instanceof Value.Real real) return Double.doubleToRawLongBits(real.value());
    if (value instanceof Value.Date date) return date.value().toEpochDay();
    Value.DateTime time = (Value.DateTime) value;
    return epochSecond(time) * NANOS + time.local().get(ChronoField.NANO_OF_SECOND);
  }

  private static long epochSecond(Value.DateTime time) {
    return time.local().toEpochSecond(Objects.requireNonNullElse(time.offset(), ZoneOffset.UTC));
  }

  /** One column for several in ascending rows, if they are all of one type; else null. */
  static @Nullable NumberColumn join(List<Column> parts) {
    if (!(parts.get(0) instanceof NumberColumn head) || !parts.stream().allMatch(head::isLike)) {
      return null;
    }
    long[] bits = new long[parts.get(parts.size() - 1).end() - head.first];
    BitSet absent = new BitSet();
    int filled = 0;
    for (Column each : parts) {
      NumberColumn part = (NumberColumn) each;
      int at = part.first - head.first;
      absent.set(filled, at);
      part.absent.stream().forEach(row -> absent.set(at + row));
      System.arraycopy(part.bits, 0, bits, at, part.bits.length);
      filled = at + part.bits.length;
    }
    return new NumberColumn(head.type, head.offset, head.first, bits, absent);
  }

  private boolean isLike(Column column) {
    return column instanceof NumberColumn other
        && other.type == type
        && Objects.equals(other.offset, offset);
  }
}
