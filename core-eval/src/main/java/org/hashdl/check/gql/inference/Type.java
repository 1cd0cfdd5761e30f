package org.hashdl.check.gql.inference;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.check.SchemaChecks;
import org.hashdl.check.Wording;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Schema;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The inferred type of an expression, leaving null aside.
 *
 * @param types the types that its values may have; empty if they may have any
 * @param certain whether a mismatch is an error. It is only a warning where the types come from
 *     what the graph holds today, or from arithmetic on other things than numbers.
 * @param kind for elements, their kind if there is only one
 * @param shapes for elements, what they may look like
 * @param item for lists, what they hold
 * @param fields for records, the fields that are known
 * @param zoned whether some of its values are known to state an offset other than that of UTC
 */
public record Type(
    Set<ValueType> types,
    boolean certain,
    @Nullable ElementKind kind,
    List<Schema.Shape> shapes,
    @Nullable Type item,
    Map<String, Type> fields,
    boolean zoned) {

  public static final Type UNKNOWN =
      new Type(Set.of(), false, null, List.of(), null, Map.of(), false);

  public static Type of(ValueType first, ValueType... more) {
    return first == ValueType.NULL
        ? UNKNOWN
        : new Type(EnumSet.of(first, more), true, null, List.of(), null, Map.of(), false);
  }

  static Type observed(Set<ValueType> types) {
    return new Type(types, false, null, List.of(), null, Map.of(), false);
  }

  /** What a key holds, in either of its spellings. */
  static Type ofKey(List<Schema.Shape> shapes, String name) {
    boolean zoned = false;
    for (Schema.Shape shape : shapes) {
      Schema.Key key = shape.key(name);
      zoned |= key != null && key.samples().stream().anyMatch(ZoneOffsets::hasOffset);
    }
    return observed(SchemaChecks.typesOf(shapes, name)).withZoned(zoned);
  }

  public static Type element(@Nullable ElementKind kind, List<Schema.Shape> shapes) {
    return new Type(EnumSet.of(ValueType.ELEMENT), true, kind, shapes, null, Map.of(), false);
  }

  static Type listOf(Type item) {
    return new Type(EnumSet.of(ValueType.ARRAY), true, null, List.of(), item, Map.of(), false);
  }

  static Type recordOf(Map<String, Type> fields) {
    return new Type(EnumSet.of(ValueType.RECORD), true, null, List.of(), null, fields, false);
  }

  /** What is known of values that come from any of these. */
  static Type anyOf(List<Type> alternatives) {
    return alternatives.stream().reduce(Type::or).orElse(UNKNOWN);
  }

  Type or(Type other) {
    if (types.isEmpty() || other.types.isEmpty()) {
      return UNKNOWN;
    }
    Set<ValueType> both = EnumSet.copyOf(types);
    both.addAll(other.types);
    return new Type(
        both,
        certain && other.certain,
        kind == other.kind ? kind : null,
        shapes.equals(other.shapes)
            ? shapes
            : Stream.concat(shapes.stream(), other.shapes.stream()).distinct().toList(),
        item == null || other.item == null ? null : item.or(other.item),
        Map.of(),
        zoned || other.zoned);
  }

  Type withZoned(boolean other) {
    return other == zoned ? this : new Type(types, certain, kind, shapes, item, fields, other);
  }

  public boolean is(ValueType type) {
    return types.size() == 1 && types.contains(type);
  }

  /** Whether the text rules out each of these types. */
  public boolean cannotBe(Set<ValueType> wanted) {
    return certain && isNone(wanted);
  }

  /** Whether the text and the graph's schema do. */
  public boolean isNone(Set<ValueType> wanted) {
    return !types.isEmpty() && Collections.disjoint(types, wanted);
  }

  /** What a list holds. */
  public Type items() {
    return item == null ? UNKNOWN : item;
  }

  /** Such as "a list of edges". */
  public String describe() {
    if (is(ValueType.ELEMENT) && kind != null) {
      return Wording.a(kind.noun());
    }
    if (is(ValueType.ARRAY) && items().types.size() == 1) {
      ElementKind of = items().kind;
      return "a list of " + (of != null ? of.noun() : items().types.iterator().next().noun()) + "s";
    }
    if (types.equals(EnumSet.of(ValueType.INTEGER, ValueType.FLOAT))) {
      return "a number";
    }
    return types.isEmpty() ? "a value" : Wording.types(types);
  }
}
