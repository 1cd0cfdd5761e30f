package org.hashdl.plan;

/**
 * The functions and operators that a plan can call. Each gives null for a null argument unless it
 * says otherwise.
 */
public enum Builtin {
  /** Numbers, two strings, durations, or a temporal value and a duration. */
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MODULO,
  NEGATE,
  ABS,
  LOWER,
  UPPER,
  /** An element's id, as a string. */
  ID,
  DATE,
  DATETIME,
  DURATION,
  /** The number of items of a list. */
  LENGTH,
  FIRST,
  LAST,
  /** The last item of a list, and anything else as it is: what #Datalog's {@code x.k} reads. */
  LAST_IF_LIST,
  /** Whether the first argument equals an item of the second. */
  IN,
  /** Of a list, skipping nulls; 0 of none. */
  LIST_SUM,
  /** Of a list, skipping nulls; null of none. So are the next two. */
  LIST_MIN,
  LIST_MAX,
  LIST_AVG;

  public boolean mayOverflow() {
    return switch (this) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, ABS, LIST_SUM, LIST_AVG -> true;
      default -> false;
    };
  }
}
