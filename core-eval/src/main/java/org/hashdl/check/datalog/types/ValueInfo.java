package org.hashdl.check.datalog.types;

import java.util.EnumSet;
import java.util.Set;
import java.util.TreeSet;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Type} that describes a value.
 *
 * @param types empty if unknown. They may rest on the graph's schema, so they justify no error.
 * @param scalar whether it is no array, whatever the graph
 * @param strings all the strings that it can be, or null if that is unknown
 */
public record ValueInfo(Set<ValueType> types, boolean scalar, @Nullable Set<String> strings) {
  static final ValueInfo ANY = new ValueInfo(Set.of(), false, null);
  private static final int MOST_STRINGS = 256;

  static ValueInfo of(Value constant) {
    Set<String> strings = constant instanceof Value.Str text ? Set.of(text.value()) : Set.of();
    return new ValueInfo(Set.of(ValueType.of(constant)), true, strings);
  }

  static ValueInfo ofTypes(ValueType... types) {
    return new ValueInfo(Set.of(types), true, null);
  }

  /** What holds of a value that is this or the other. */
  ValueInfo or(ValueInfo other) {
    if (equals(other)) {
      return this;
    }
    Set<ValueType> both = EnumSet.noneOf(ValueType.class);
    if (!types.isEmpty() && !other.types.isEmpty()) {
      both.addAll(types);
      both.addAll(other.types);
    }
    Set<String> texts = null;
    if (strings != null && other.strings != null && strings.size() < MOST_STRINGS) {
      texts = new TreeSet<>(strings);
      texts.addAll(other.strings);
    }
    return new ValueInfo(both, scalar && other.scalar, texts);
  }

  /** What holds of a value that is this and the other. */
  ValueInfo and(ValueInfo other) {
    return new ValueInfo(
        types.isEmpty() ? other.types : other.types.isEmpty() ? types : or(other).types,
        scalar || other.scalar,
        strings == null || (other.strings != null && other.strings.size() < strings.size())
            ? other.strings
            : strings);
  }

  /** Those of its types that have a sign and can be summed: numbers and durations. */
  Set<ValueType> quantities() {
    Set<ValueType> quantities = EnumSet.noneOf(ValueType.class);
    quantities.addAll(types);
    quantities.retainAll(EnumSet.of(ValueType.INTEGER, ValueType.FLOAT, ValueType.DURATION));
    return quantities;
  }
}
