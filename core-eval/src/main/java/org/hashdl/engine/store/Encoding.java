package org.hashdl.engine.store;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Objects;
import org.hashdl.graph.Graph;
import org.hashdl.graph.NumberColumn;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one type are held in a {@code long}. Except for elements, the longs are in the
 * order of the values, and two values are the same only if their longs are.
 */
public sealed interface Encoding {
  long NULL = Long.MIN_VALUE;

  /** Stands for any value that the encoding cannot hold, and for an error. */
  long OTHER = Long.MIN_VALUE + 1;

  long NANOS_PER_SECOND = 1_000_000_000;
  long NANOS_PER_DAY = 86_400 * NANOS_PER_SECOND;

  Plain BOOLEAN = new Plain(ValueType.BOOLEAN, null);
  Plain INTEGER = new Plain(ValueType.INTEGER, null);
  Plain FLOAT = new Plain(ValueType.FLOAT, null);
  Plain DATE = new Plain(ValueType.DATE, null);
  Plain DURATION = new Plain(ValueType.DURATION, null);

  ValueType type();

  /** The long for a value, or {@link #NULL} or {@link #OTHER}. */
  long encode(Value value);

  /** The value of a long that is neither {@link #NULL} nor {@link #OTHER}. */
  Value decode(long bits);

  /** The encoding for values like this one, if it needs no table. */
  static @Nullable Plain of(Value value) {
    return switch (ValueType.of(value)) {
      case BOOLEAN -> BOOLEAN;
      case INTEGER -> INTEGER;
      case FLOAT -> FLOAT;
      case DATE -> DATE;
      case DURATION -> DURATION;
      case DATETIME -> new Plain(ValueType.DATETIME, ((Value.DateTime) value).offset());
      default -> null;
    };
  }

  /** The long for a float, which takes -0.0 for 0.0. */
  static long ofFloat(double number) {
    return flipped(Double.doubleToRawLongBits(number + 0.0));
  }

  static double toFloat(long bits) {
    return Double.longBitsToDouble(flipped(bits));
  }

  /** 1 or 0, without a branch that the processor could guess wrong. */
  static int isLess(long a, long b) {
    long difference = a - b;
    return (int) ((difference ^ ((a ^ b) & (difference ^ a))) >>> 63);
  }

  /** Whether {@link #OTHER} is among the first so many longs. */
  static boolean anyOther(long[] bits, int count) {
    for (int row = 0; row < count; row++) {
      if (bits[row] == OTHER) {
        return true;
      }
    }
    return false;
  }

  /** The nanoseconds from the epoch to the start of a day, or {@link #OTHER}. */
  static long nanosOfDay(long day) {
    return Math.abs(day) < Long.MAX_VALUE / NANOS_PER_DAY ? day * NANOS_PER_DAY : OTHER;
  }

  private static long flipped(long bits) {
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }

  /**
   * Booleans as 0 and 1, numbers, dates as days, and date-times and exact durations as nanoseconds.
   *
   * @param offset that which its date-times are written with
   */
  record Plain(ValueType type, @Nullable ZoneOffset offset) implements Encoding {
    @Override
    public long encode(Value value) {
      if (value == Value.NULL) {
        return NULL;
      }
      if (ValueType.of(value) != type) {
        return OTHER;
      }
      if (value instanceof Value.Int integer) {
        return Math.max(integer.value(), OTHER);
      }
      if (value instanceof Value.Real real) {
        return Double.compare(real.value(), -0.0) == 0 ? OTHER : ofFloat(real.value());
      }
      if (value instanceof Value.Date date) {
        return date.value().toEpochDay();
      }
      if (value instanceof Value.DateTime time) {
        return Objects.equals(time.offset(), offset)
            ? nanos(
                time.local().toEpochSecond(zone()), time.local().get(ChronoField.NANO_OF_SECOND))
            : OTHER;
      }
      if (value instanceof Value.Duration duration) {
        return duration.months() == 0
            ? nanos(duration.time().toSeconds(), duration.time().toNanosPart())
            : OTHER;
      }
      return value == Value.Bool.TRUE ? 1 : 0;
    }

    @Override
    public Value decode(long bits) {
      return switch (type) {
        case BOOLEAN -> Value.of(bits == 1);
        case INTEGER -> Value.of(bits);
        case FLOAT -> Value.of(toFloat(bits));
        case DATE -> new Value.Date(LocalDate.ofEpochDay(bits));
        case DURATION -> new Value.Duration(0, java.time.Duration.ofNanos(bits));
        default ->
            new Value.DateTime(
                LocalDateTime.ofEpochSecond(
                    Math.floorDiv(bits, NANOS_PER_SECOND),
                    (int) Math.floorMod(bits, NANOS_PER_SECOND),
                    zone()),
                offset);
      };
    }

    public ZoneOffset zone() {
      return offset == null ? ZoneOffset.UTC : offset;
    }

    private static long nanos(long seconds, int nanos) {
      return seconds > Long.MIN_VALUE && NumberColumn.holdsSecond(seconds)
          ? seconds * NANOS_PER_SECOND + nanos
          : OTHER;
    }
  }

  /** The elements of a graph, by their indexes. */
  record Elements(Graph graph) implements Encoding {
    @Override
    public ValueType type() {
      return ValueType.ELEMENT;
    }

    @Override
    public long encode(Value value) {
      int index = graph.indexOf(value);
      return index >= 0 ? index : value == Value.NULL ? NULL : OTHER;
    }

    @Override
    public Value decode(long bits) {
      return graph.element((int) bits);
    }
  }

  /**
   * Any values, by their codes in a dictionary. These longs have no order, and equal values may
   * differ in them. So they are only passed on, and no expression is compiled for them.
   */
  record Codes(Dictionary dictionary) implements Encoding {
    @Override
    public ValueType type() {
      return ValueType.NULL;
    }

    @Override
    public long encode(Value value) {
      return value == Value.NULL ? NULL : dictionary.encode(value);
    }

    @Override
    public Value decode(long bits) {
      return dictionary.decode((int) bits);
    }
  }

  /** Strings, by their places in a sorted dictionary. */
  record Strings(Value[] sorted) implements Encoding {
    @Override
    public ValueType type() {
      return ValueType.STRING;
    }

    @Override
    public long encode(Value value) {
      int place =
          value instanceof Value.Str ? Arrays.binarySearch(sorted, value, Comparison::order) : -1;
      return place >= 0 ? place : value == Value.NULL ? NULL : OTHER;
    }

    @Override
    public Value decode(long bits) {
      return sorted[(int) bits];
    }
  }
}
