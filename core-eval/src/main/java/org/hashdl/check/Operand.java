package org.hashdl.check;

import java.util.Set;
import org.hashdl.source.Location;
import org.hashdl.value.ValueType;

/**
 * One side of an operator.
 *
 * @param types those that it may have; empty if they are not known
 */
public record Operand(Location at, Set<ValueType> types) {
  /** Whether it is known to be of one of these {@link ValueType#family families}. */
  boolean is(ValueType... families) {
    Set<ValueType> wanted = Set.of(families);
    return !types.isEmpty() && types.stream().allMatch(type -> wanted.contains(type.family()));
  }

  /** Such as "`x.age` is an integer". */
  String describe() {
    return Wording.code(at.text()) + " is " + Wording.types(types);
  }
}
