package org.hashdl.value;

import java.util.Collections;
import java.util.Set;

/** The type of a value, as schemas and messages name it. */
public enum ValueType {
  NULL("null"),
  BOOLEAN("boolean"),
  INTEGER("integer"),
  FLOAT("float"),
  STRING("string"),
  BYTES("byte string"),
  DATE("date"),
  DATETIME("datetime"),
  TIME("time"),
  DURATION("duration"),
  ARRAY("list"),
  RECORD("record"),
  PATH("path"),
  ELEMENT("element");

  private final String noun;

  ValueType(String noun) {
    this.noun = noun;
  }

  public String noun() {
    return noun;
  }

  public static ValueType of(Value value) {
    if (value instanceof Element) return ELEMENT;
    if (value instanceof Value.Int) return INTEGER;
    if (value instanceof Value.Real) return FLOAT;
    if (value instanceof Value.Str) return STRING;
    if (value instanceof Value.Bool) return BOOLEAN;
    if (value instanceof Value.Date) return DATE;
    if (value instanceof Value.DateTime) return DATETIME;
    if (value instanceof Value.Time) return TIME;
    if (value instanceof Value.Duration) return DURATION;
    if (value instanceof Value.Array) return ARRAY;
    if (value instanceof Value.Struct) return RECORD;
    if (value instanceof Value.Walk) return PATH;
    if (value instanceof Value.Bytes) return BYTES;
    return NULL;
  }

  /** One type for all those whose values are ordered among each other. */
  public ValueType family() {
    return this == FLOAT ? INTEGER : this == DATE ? DATETIME : this;
  }

  /** Whether equal values of these types are the same, zeros aside; false if they are not known. */
  public static boolean haveOneForm(Set<ValueType> types) {
    return !types.isEmpty()
        && Collections.disjoint(types, Set.of(DATETIME, TIME, ARRAY, RECORD))
        && !types.containsAll(Set.of(INTEGER, FLOAT))
        && !types.containsAll(Set.of(DATE, STRING));
  }

  /** Whether some value of this type can equal, or be ordered against, one of the other. */
  public boolean comparesWith(ValueType other) {
    return family() == other.family()
        || (this == STRING && other.family() == DATETIME)
        || (other == STRING && family() == DATETIME);
  }
}
