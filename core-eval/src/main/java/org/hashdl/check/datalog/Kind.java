package org.hashdl.check.datalog;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Location;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * All that a variable, an expression or a column can hold.
 *
 * @param elements of the element, or of the list's items
 * @param mark for a list, the mark in a regex that makes it one
 * @param single whether it is a list that always has exactly one element
 */
public record Kind(
    Set<Sort> sorts, Elements elements, Values values, @Nullable Location mark, boolean single) {
  /** After a mistake, so that it causes no second diagnostic. */
  public static final Kind UNKNOWN =
      new Kind(EnumSet.allOf(Sort.class), Elements.ANY, Values.ANY, null, false);

  private static final Set<Sort> ELEMENT = EnumSet.of(Sort.ELEMENT);
  private static final Set<Sort> VALUE = EnumSet.of(Sort.VALUE);

  static Kind element(Elements elements) {
    return new Kind(ELEMENT, elements, Values.ANY, null, false);
  }

  static Kind value(Values values) {
    return new Kind(VALUE, Elements.ANY, values, null, false);
  }

  static Kind list(Elements items, Location mark, boolean single) {
    return new Kind(EnumSet.of(Sort.LIST), items, Values.ANY, mark, single);
  }

  /** Whether it is certainly of this sort. */
  public boolean is(Sort sort) {
    return sorts.size() == 1 && sorts.contains(sort);
  }

  public boolean mayBe(Sort sort) {
    return sorts.contains(sort);
  }

  boolean excludes(Kind other) {
    return !sorts.equals(other.sorts) && Collections.disjoint(sorts, other.sorts);
  }

  Kind or(Kind other) {
    Set<Sort> all = EnumSet.copyOf(sorts);
    all.addAll(other.sorts);
    return new Kind(
        all,
        is(Sort.VALUE)
            ? other.elements
            : other.is(Sort.VALUE) ? elements : elements.or(other.elements),
        !mayBe(Sort.VALUE)
            ? other.values
            : !other.mayBe(Sort.VALUE) ? values : values.or(other.values),
        mark == null ? other.mark : mark,
        single && other.single);
  }

  /** The other must not be excluded. */
  Kind and(Kind other) {
    Set<Sort> common = EnumSet.copyOf(sorts);
    common.retainAll(other.sorts);
    return new Kind(
        common,
        elements.and(other.elements),
        values.and(other.values),
        mark == null ? other.mark : mark,
        single || other.single);
  }

  Kind with(Elements others) {
    return new Kind(sorts, others, values, mark, single);
  }

  Kind unmarked() {
    return new Kind(sorts, elements, values, null, single);
  }

  /** Of an item of this list or array. */
  Kind item() {
    return is(Sort.LIST) ? element(elements) : is(Sort.VALUE) ? value(Values.ANY) : UNKNOWN;
  }

  /** Such as "a node", "a list of edges" or "an id of `#Path`". */
  public String describe() {
    ElementKind role = elements.newestRole();
    if (is(Sort.LIST)) {
      return "a list of " + (role == null ? "nodes and edges" : role.noun() + "s");
    }
    if (is(Sort.VALUE)) {
      return values.types().isEmpty()
          ? "a value"
          : Wording.types(values.types())
              .replace(ValueType.ARRAY.noun(), "array")
              .replace("a array", "an array");
    }
    if (!is(Sort.ELEMENT)) {
      return mayBe(Sort.LIST) ? "of unknown kind" : "an element or a value";
    }
    if (role != null) {
      return Wording.a(role.noun());
    }
    List<String> makers = elements.hashPredicates().stream().map(Wording::code).toList();
    return makers.isEmpty() ? "a node or an edge" : "an id of " + Wording.joined(makers, "or");
  }
}
