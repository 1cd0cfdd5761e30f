package org.hashdl.check.datalog.types;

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
 * The inferred type of a #Datalog variable, expression or predicate column: whether it is a graph
 * element, a value or a list of elements, and what is known about each case.
 *
 * @param elements what is known about the element, or about the items of the list
 * @param mark for a list, the place in a regex where its variable collects the elements
 * @param single whether it is a list that always has exactly one element
 */
public record Type(
    Set<Sort> sorts,
    ElementInfo elements,
    ValueInfo values,
    @Nullable Location mark,
    boolean single) {
  /** The three sorts of thing that a variable can hold, of which none can stand in for another. */
  public enum Sort {
    /** A node, an edge or the id of a hash predicate. */
    ELEMENT,
    VALUE,
    /** The elements that a list variable marks. An array is a value. */
    LIST
  }

  /** After a mistake, so that it causes no second diagnostic. */
  public static final Type UNKNOWN =
      new Type(EnumSet.allOf(Sort.class), ElementInfo.ANY, ValueInfo.ANY, null, false);

  private static final Set<Sort> ELEMENT = EnumSet.of(Sort.ELEMENT);
  private static final Set<Sort> VALUE = EnumSet.of(Sort.VALUE);

  public static Type element(ElementInfo elements) {
    return new Type(ELEMENT, elements, ValueInfo.ANY, null, false);
  }

  static Type value(ValueInfo values) {
    return new Type(VALUE, ElementInfo.ANY, values, null, false);
  }

  public static Type list(ElementInfo items, Location mark, boolean single) {
    return new Type(EnumSet.of(Sort.LIST), items, ValueInfo.ANY, mark, single);
  }

  public boolean isElement() {
    return sorts.size() == 1 && mayBeElement();
  }

  public boolean isValue() {
    return sorts.size() == 1 && mayBeValue();
  }

  public boolean isList() {
    return sorts.size() == 1 && mayBeList();
  }

  public boolean mayBeElement() {
    return sorts.contains(Sort.ELEMENT);
  }

  public boolean mayBeValue() {
    return sorts.contains(Sort.VALUE);
  }

  public boolean mayBeList() {
    return sorts.contains(Sort.LIST);
  }

  public boolean excludes(Type other) {
    return !sorts.equals(other.sorts) && Collections.disjoint(sorts, other.sorts);
  }

  public Type or(Type other) {
    Set<Sort> all = EnumSet.copyOf(sorts);
    all.addAll(other.sorts);
    return new Type(
        all,
        isValue() ? other.elements : other.isValue() ? elements : elements.or(other.elements),
        !mayBeValue() ? other.values : !other.mayBeValue() ? values : values.or(other.values),
        mark == null ? other.mark : mark,
        single && other.single);
  }

  /** The other must not be excluded. */
  public Type and(Type other) {
    Set<Sort> common = EnumSet.copyOf(sorts);
    common.retainAll(other.sorts);
    return new Type(
        common,
        elements.and(other.elements),
        values.and(other.values),
        mark == null ? other.mark : mark,
        single || other.single);
  }

  public Type with(ElementInfo others) {
    return new Type(sorts, others, values, mark, single);
  }

  public Type unmarked() {
    return markedAt(null);
  }

  public Type markedAt(@Nullable Location place) {
    return new Type(sorts, elements, values, place, single);
  }

  /** Of an item of this list or array. */
  public Type item() {
    return isList() ? element(elements) : isValue() ? value(ValueInfo.ANY) : UNKNOWN;
  }

  /** Such as "a node", "a list of edges" or "an id of `#Path`". */
  public String describe() {
    ElementKind role = elements.newestRole();
    if (isList()) {
      return "a list of " + (role == null ? "nodes and edges" : role.noun() + "s");
    }
    if (isValue()) {
      return values.types().isEmpty()
          ? "a value"
          : Wording.types(values.types())
              .replace(ValueType.ARRAY.noun(), "array")
              .replace("a array", "an array");
    }
    if (!isElement()) {
      return mayBeList() ? "of unknown kind" : "an element or a value";
    }
    if (role != null) {
      return Wording.a(role.noun());
    }
    List<String> makers = elements.hashPredicates().stream().map(Wording::code).toList();
    return makers.isEmpty() ? "a node or an edge" : "an id of " + Wording.joined(makers, "or");
  }
}
