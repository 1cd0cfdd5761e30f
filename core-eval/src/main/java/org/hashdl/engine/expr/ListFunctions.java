package org.hashdl.engine.expr;

import java.util.List;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** Functions of lists. */
final class ListFunctions {
  private ListFunctions() {}

  static Value first(Value list) {
    List<Value> items = Arguments.list(list);
    return items.isEmpty() ? Value.NULL : items.get(0);
  }

  static Value last(Value list) {
    List<Value> items = Arguments.list(list);
    return items.isEmpty() ? Value.NULL : items.get(items.size() - 1);
  }

  static Value in(Value wanted, Value list) {
    Value found = Value.Bool.FALSE;
    for (Value item : Arguments.list(list)) {
      Value same = Comparison.equal(wanted, item);
      if (same == Value.Bool.TRUE) {
        return same;
      }
      found = same == Value.NULL ? same : found;
    }
    return found;
  }

  /** Aggregates the items that are not null. */
  static Value fold(Value list, Accumulator accumulator) {
    for (Value item : Arguments.list(list)) {
      if (item != Value.NULL) {
        accumulator.add(item);
      }
    }
    return accumulator.result();
  }
}
