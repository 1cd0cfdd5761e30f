package org.hashdl.engine.expr;

import java.util.List;
import org.hashdl.engine.function.ListFunctions;
import org.hashdl.engine.store.HashIndex;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Tuning;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** {@code IN}. A list that is asked again and again gets a hash index. */
final class Membership {
  private static final int FEW_ITEMS = 8;

  private final Tuning tuning;
  private @Nullable List<Value> latest;
  private @Nullable HashIndex index;
  private boolean hasNull;
  private int uses;

  Membership(Tuning tuning) {
    this.tuning = tuning;
  }

  Value test(Value value, Value list) {
    if (list == Value.NULL) {
      return list;
    }
    HashIndex items = isScalar(value) && list instanceof Value.Array array ? indexOf(array) : null;
    if (items == null) {
      return ListFunctions.in(value, list);
    }
    List<Value> all = ((Value.Array) list).items();
    if (!items.forEach(
        Comparison.joinHash(value),
        item -> Comparison.equal(value, all.get(item)) != Value.Bool.TRUE)) {
      return Value.Bool.TRUE;
    }
    return hasNull ? Value.NULL : Value.Bool.FALSE;
  }

  /** Whether only a null item makes its comparison unknown. */
  private static boolean isScalar(Value value) {
    return value != Value.NULL && !(value instanceof Value.Array || value instanceof Value.Struct);
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the items would cost as much as the search.
  private @Nullable HashIndex indexOf(Value.Array list) {
    List<Value> items = list.items();
    if (items != latest) {
      latest = items;
      index = null;
      uses = 0;
    }
    if (index == null
        && items.size() > tuning.threshold(FEW_ITEMS, 0)
        && ++uses > tuning.threshold(2, 0)
        && tuning.uses(Optimization.INDEX_LOOKUP)) {
      index = new HashIndex(items.stream().mapToInt(Comparison::joinHash).toArray());
      hasNull = items.stream().anyMatch(item -> item == Value.NULL);
    }
    return index;
  }
}
