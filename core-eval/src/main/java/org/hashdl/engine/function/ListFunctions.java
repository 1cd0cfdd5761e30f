package org.hashdl.engine.function;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.value.Comparison;
import org.hashdl.value.Element;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;

/** Functions of lists. */
public final class ListFunctions {
  private ListFunctions() {}

  public static Value first(Value list) {
    List<Value> items = ArgumentTypes.list(list);
    return items.isEmpty() ? Value.NULL : items.get(0);
  }

  public static Value last(Value list) {
    List<Value> items = ArgumentTypes.list(list);
    return items.isEmpty() ? Value.NULL : items.get(items.size() - 1);
  }

  public static Value in(Value wanted, Value list) {
    Value found = Value.Bool.FALSE;
    for (Value item : ArgumentTypes.list(list)) {
      Value same = Comparison.equal(wanted, item);
      if (same == Value.Bool.TRUE) {
        return same;
      }
      found = same == Value.NULL ? same : found;
    }
    return found;
  }

  public static Value trim(Value list, Value count) {
    List<Value> items = ArgumentTypes.list(list);
    long dropped = ArgumentTypes.count(count);
    if (dropped > items.size()) {
      throw ValueError.invalid(
          () -> "cannot remove " + dropped + " items from a list of " + items.size());
    }
    return new Value.Array(List.copyOf(items.subList(0, items.size() - (int) dropped)));
  }

  public static Value cardinality(Value value) {
    if (value instanceof Value.Array array) return Value.of(array.items().size());
    if (value instanceof Value.Walk path) return Value.of(path.elements().size());
    if (value instanceof Value.Struct struct) return Value.of(struct.fields().size());
    throw ValueError.expected("a list, a record or a path", value);
  }

  public static Value concatenate(Value a, Value b) {
    if (a instanceof Value.Str x && b instanceof Value.Str y) {
      return Value.of(x.value() + y.value());
    }
    if (a instanceof Value.Bytes x && b instanceof Value.Bytes y) {
      return new Value.Bytes(x.hex() + y.hex());
    }
    if (a instanceof Value.Array x && b instanceof Value.Array y) {
      return new Value.Array(Stream.concat(x.items().stream(), y.items().stream()).toList());
    }
    if (a instanceof Value.Walk x && b instanceof Value.Walk y) {
      return join(x.elements(), y.elements());
    }
    throw ValueError.cannot("concatenate", a, b);
  }

  private static Value join(List<Element> first, List<Element> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return new Value.Walk(first.isEmpty() ? second : first);
    }
    Element seam = first.get(first.size() - 1);
    if (seam != second.get(0)) {
      throw ValueError.invalid(
          () -> "a path that ends at `" + seam + "` cannot go on from `" + second.get(0) + "`");
    }
    return new Value.Walk(Stream.concat(first.stream(), second.stream().skip(1)).toList());
  }

  /**
   * The least or the greatest item. Beside a date, strings are ordered as the moments that they
   * stand for also among themselves, or the order of the items would show.
   */
  public static Value extreme(Value list, Function<Comparator<Value>, MinMax> kind) {
    boolean ofMoments =
        ArgumentTypes.list(list).stream()
            .anyMatch(item -> item instanceof Value.Date || item instanceof Value.DateTime);
    return fold(list, kind.apply(ofMoments ? ListFunctions::orderAsMoments : Comparison::order));
  }

  private static int orderAsMoments(Value a, Value b) {
    Instant x = Temporals.instant(a);
    Instant y = Temporals.instant(b);
    return (x == null || y == null) ? Comparison.UNORDERED : x.compareTo(y);
  }

  /** Aggregates the items that are not null. */
  public static Value fold(Value list, Accumulator accumulator) {
    for (Value item : ArgumentTypes.list(list)) {
      if (item != Value.NULL) {
        accumulator.add(item);
      }
    }
    return accumulator.result();
  }
}
