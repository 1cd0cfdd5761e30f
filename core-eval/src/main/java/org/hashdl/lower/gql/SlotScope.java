package org.hashdl.lower.gql;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.hashdl.plan.Expr;
import org.jspecify.annotations.Nullable;

/**
 * The variables in scope at some place of a query, and the plan variables that hold them.
 *
 * @param outer those of the row that a subquery runs for, which outlast its {@code RETURN}s
 */
record SlotScope(Map<String, Slot> visible, Map<String, Slot> outer) {
  static final SlotScope NONE = new SlotScope(Map.of(), Map.of());

  /**
   * A plan variable.
   *
   * @param element whether it surely holds a node, an edge or null
   */
  record Slot(String name, boolean element) {
    Expr read() {
      return new Expr.Variable(name);
    }
  }

  @Nullable Slot find(String name) {
    return visible.get(name);
  }

  Slot get(String name) {
    return Objects.requireNonNull(visible.get(name), name);
  }

  SlotScope with(String name, Slot slot) {
    return with(Map.of(name, slot));
  }

  SlotScope with(Map<String, Slot> more) {
    Map<String, Slot> all = new LinkedHashMap<>(visible);
    all.putAll(more);
    return new SlotScope(all, outer);
  }

  SlotScope only(Predicate<String> kept) {
    Map<String, Slot> some = new LinkedHashMap<>(visible);
    some.keySet().removeIf(kept.negate());
    return new SlotScope(some, outer);
  }

  /** As a subquery sees them. */
  SlotScope nested() {
    return new SlotScope(visible, visible);
  }

  /** Without the working table's. */
  SlotScope afresh() {
    return new SlotScope(outer, outer);
  }

  /** The plan variables that a later step may read. */
  Set<String> slots() {
    Set<String> names = new LinkedHashSet<>();
    outer.values().forEach(slot -> names.add(slot.name()));
    visible.values().forEach(slot -> names.add(slot.name()));
    return names;
  }
}
