package org.hashdl.value;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Equality and order of values, the same in both languages. */
public final class Comparison {
  /** What {@link #order} gives for values that have no order between them. */
  public static final int UNORDERED = Integer.MIN_VALUE;

  private Comparison() {}

  /** True, false, or null where a null leaves it open. Values of unlike kinds are unequal. */
  public static Value equal(Value a, Value b) {
    if (a == Value.NULL || b == Value.NULL) {
      return Value.NULL;
    }
    if (a instanceof Value.Array x && b instanceof Value.Array y) {
      return allEqual(x.items(), y.items());
    }
    if (a instanceof Value.Struct x && b instanceof Value.Struct y) {
      return x.fields().keySet().equals(y.fields().keySet())
          ? allEqual(fieldsByName(x), fieldsByName(y))
          : Value.Bool.FALSE;
    }
    return Value.of(a.equals(b) || (!(a instanceof Element) && order(a, b) == 0));
  }

  /** Returns -1, 0, 1 or {@link #UNORDERED}. Elements, paths, records and null have no order. */
  public static int order(Value a, Value b) {
    if (a instanceof Value.Int x) {
      if (b instanceof Value.Int y) return Long.compare(x.value(), y.value());
      return b instanceof Value.Real y ? orderExactly(x.value(), y.value()) : UNORDERED;
    }
    if (a instanceof Value.Real x) {
      if (b instanceof Value.Real y) return Double.compare(x.value() + 0.0, y.value() + 0.0);
      return b instanceof Value.Int y ? -orderExactly(y.value(), x.value()) : UNORDERED;
    }
    if (a instanceof Value.Str x && b instanceof Value.Str y) {
      return orderByCodePoint(x.value(), y.value());
    }
    if (a instanceof Value.Bool x && b instanceof Value.Bool y) {
      return x.compareTo(y);
    }
    if (a instanceof Value.Duration x && b instanceof Value.Duration y) {
      // A month has no fixed length, so months and exact time must not disagree.
      int months = Long.compare(x.months(), y.months());
      int time = Integer.signum(x.time().compareTo(y.time()));
      return months * time < 0 ? UNORDERED : Integer.signum(months + time);
    }
    if (a instanceof Value.Time x && b instanceof Value.Time y) {
      return Long.compare(nanosInUtc(x), nanosInUtc(y));
    }
    if (a instanceof Value.Bytes x && b instanceof Value.Bytes y) {
      return Integer.signum(x.hex().compareTo(y.hex()));
    }
    if (a instanceof Value.Array x && b instanceof Value.Array y) {
      return lexicographic(x.items(), y.items(), Comparison::order);
    }
    Instant x = Temporals.instant(a);
    Instant y = x == null ? null : Temporals.instant(b);
    return x == null || y == null ? UNORDERED : Integer.signum(x.compareTo(y));
  }

  /** A total order for sorting: by family of type, then within it, with null last. */
  public static int sortOrder(Value a, Value b) {
    if (a == Value.NULL || b == Value.NULL) {
      return Boolean.compare(a == Value.NULL, b == Value.NULL);
    }
    int families = ValueType.of(a).family().compareTo(ValueType.of(b).family());
    if (families != 0) {
      return families;
    }
    if (a instanceof Element x && b instanceof Element y) {
      return orderByCodePoint(x.id(), y.id());
    }
    if (a instanceof Value.Array x && b instanceof Value.Array y) {
      return lexicographic(x.items(), y.items(), Comparison::sortOrder);
    }
    if (a instanceof Value.Walk x && b instanceof Value.Walk y) {
      return lexicographic(x.elements(), y.elements(), Comparison::sortOrder);
    }
    if (a instanceof Value.Struct x && b instanceof Value.Struct y) {
      int values = lexicographic(fieldsByName(x), fieldsByName(y), Comparison::sortOrder);
      return values != 0 ? values : lexicographic(names(x), names(y), Comparison::sortOrder);
    }
    if (a instanceof Value.Duration x && b instanceof Value.Duration y) {
      int months = Long.compare(x.months(), y.months());
      return months != 0 ? months : x.time().compareTo(y.time());
    }
    return order(a, b);
  }

  /**
   * One value for all those that count as duplicates in a set or a group: 1 and 1.0, or one moment
   * in two zones. Compare the results with {@code equals}.
   */
  public static Value canonical(Value value) {
    if (value instanceof Value.Real real) {
      long whole = (long) real.value();
      return orderExactly(whole, real.value()) == 0 ? Value.of(whole) : value;
    }
    if (value instanceof Value.Date date) {
      return new Value.DateTime(date.value().atStartOfDay(), null);
    }
    if (value instanceof Value.DateTime time && time.offset() != null) {
      return new Value.DateTime(time.local().minusSeconds(time.offset().getTotalSeconds()), null);
    }
    if (value instanceof Value.Time time && time.offset() != null) {
      return new Value.Time(LocalTime.ofNanoOfDay(nanosInUtc(time)), null);
    }
    if (value instanceof Value.Array array) {
      for (Value item : array.items()) {
        if (!(item instanceof Element)) {
          return new Value.Array(array.items().stream().map(Comparison::canonical).toList());
        }
      }
    }
    if (value instanceof Value.Struct struct) {
      Map<String, Value> fields = new LinkedHashMap<>();
      struct.fields().forEach((name, field) -> fields.put(name, canonical(field)));
      return new Value.Struct(fields);
    }
    return value;
  }

  /**
   * Orders the forms that one value can take, the plainest first: an integer before a float, a date
   * before a date-time and that before a string, no offset before an offset. Where one of several
   * equal values has to stand for all, it is the first in this order, whichever was met first.
   */
  public static int plainness(Value a, Value b) {
    if (a instanceof Value.Array x && b instanceof Value.Array y) {
      return lexicographic(x.items(), y.items(), Comparison::plainness);
    }
    if (a instanceof Value.Struct x && b instanceof Value.Struct y) {
      return lexicographic(fieldsByName(x), fieldsByName(y), Comparison::plainness);
    }
    if (a instanceof Value.Str x && b instanceof Value.Str y) {
      return orderByCodePoint(x.value(), y.value());
    }
    return Integer.compare(form(a), form(b));
  }

  /** The {@link #plainness plainer} of two equal values. */
  public static Value plainer(Value a, Value b) {
    return plainness(b, a) < 0 ? b : a;
  }

  /** Whether no duplicate of a value is plainer than it. */
  public static boolean isPlainest(Value value) {
    if (value instanceof Value.Array array) {
      return array.items().stream().allMatch(Comparison::isPlainest);
    }
    if (value instanceof Value.Struct struct) {
      return struct.fields().values().stream().allMatch(Comparison::isPlainest);
    }
    if (value instanceof Value.DateTime time) {
      return time.offset() == null && !time.local().toLocalTime().equals(LocalTime.MIDNIGHT);
    }
    return value instanceof Value.Date || canonical(value).equals(value);
  }

  private static int form(Value value) {
    if (value instanceof Value.Real real) {
      return Double.compare(real.value(), -0.0) == 0 ? 2 : 1;
    }
    if (value instanceof Value.DateTime time) return form(time.offset());
    if (value instanceof Value.Time time) return form(time.offset());
    return value instanceof Value.Str ? Integer.MAX_VALUE : 0;
  }

  private static int form(@Nullable ZoneOffset offset) {
    return offset == null ? 1 : 2 + offset.getTotalSeconds() - ZoneOffset.MIN.getTotalSeconds();
  }

  /** A hash on which all values that are {@link #equal} agree, an ISO string and its date too. */
  public static int joinHash(Value value) {
    if (value instanceof Value.Array array) {
      int hash = 1;
      for (Value item : array.items()) {
        hash = 31 * hash + joinHash(item);
      }
      return hash;
    }
    if (value instanceof Value.Struct struct) {
      return joinHash(new Value.Array(fieldsByName(struct)));
    }
    Instant instant = Temporals.instant(value);
    return instant != null ? instant.hashCode() : canonical(value).hashCode();
  }

  public static int orderByCodePoint(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  /** A long above 2^53 would lose digits as a double. */
  private static int orderExactly(long a, double b) {
    if (-(1L << 53) <= a && a <= (1L << 53)) {
      return Double.compare((double) a, b + 0.0);
    }
    return BigDecimal.valueOf(a).compareTo(new BigDecimal(b));
  }

  private static long nanosInUtc(Value.Time time) {
    int shift = time.offset() == null ? 0 : time.offset().getTotalSeconds();
    return time.local().minusSeconds(shift).toNanoOfDay();
  }

  private static List<Value> fieldsByName(Value.Struct struct) {
    return new ArrayList<>(new TreeMap<>(struct.fields()).values());
  }

  private static List<Value> names(Value.Struct struct) {
    return new TreeMap<>(struct.fields()).keySet().stream().map(Value::of).toList();
  }

  private static Value allEqual(List<Value> a, List<Value> b) {
    Value result = Value.of(a.size() == b.size());
    for (int i = 0; i < a.size() && result != Value.Bool.FALSE; i++) {
      Value same = equal(a.get(i), b.get(i));
      result = same == Value.Bool.TRUE ? result : same;
    }
    return result;
  }

  private static int lexicographic(
      List<? extends Value> a, List<? extends Value> b, Comparator<Value> items) {
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      int order = items.compare(a.get(i), b.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.size(), b.size());
  }
}
