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
  LIST_AVG,

  // The rest are GQL's. Those without a comment are the standard's function of that name.

  /** Its argument, which must be a truth value. */
  AS_BOOLEAN,
  /** Its argument, which must be a list. */
  AS_LIST,
  XOR,
  /** Never null. Nor are the next two. */
  IS_NULL,
  IS_TRUE,
  IS_FALSE,
  /** Evaluates its arguments only up to the first that is not null. */
  COALESCE,
  NULLIF,
  /** A list of its arguments, nulls included. */
  LIST,
  /** Strings, byte strings, lists or paths. */
  CONCATENATE,
  CARDINALITY,

  FLOOR,
  CEILING,
  SQRT,
  POWER,
  EXP,
  LN,
  LOG,
  LOG10,
  SIN,
  COS,
  TAN,
  COT,
  SINH,
  COSH,
  TANH,
  ASIN,
  ACOS,
  ATAN,
  DEGREES,
  RADIANS,

  CHAR_LENGTH,
  BYTE_LENGTH,
  LEFT,
  RIGHT,
  /** A list without its last items. */
  TRIM,
  /** This and the next two remove one character or byte, by default a space or a zero. */
  TRIM_LEADING,
  TRIM_TRAILING,
  TRIM_BOTH,
  BTRIM,
  LTRIM,
  RTRIM,
  /** The second argument names the form, here and in the next. */
  NORMALIZE,
  IS_NORMALIZED,

  /** When the run started, in UTC. */
  NOW,
  LOCAL_TIME,
  ZONED_TIME,
  LOCAL_DATETIME,
  ZONED_DATETIME,
  DURATION_BETWEEN,
  MONTHS_BETWEEN,

  /** The named key of an element or a record; of a list, that of each item. */
  FIELD,
  PROPERTY_EXISTS,
  /** {@code n@v}, where the second argument is the name {@code v}. */
  ORIGIN,
  /** The source of an edge, and the key {@code source} of anything else. Likewise the next. */
  SOURCE,
  DESTINATION,
  IS_DIRECTED,
  IS_SOURCE,
  IS_DESTINATION,
  SAME,
  ALL_DIFFERENT,
  /** Whether no edge is in both arguments, each an edge or a path. */
  EDGE_DISJOINT,
  PATH,
  ELEMENTS,
  PATH_LENGTH;

  /** Whether it has a result for any arguments. */
  public boolean isTotal() {
    return switch (this) {
      case LAST_IF_LIST, IS_NULL, COALESCE, NULLIF, LIST, NOW, ORIGIN, EDGE_DISJOINT -> true;
      default -> false;
    };
  }

  public boolean mayOverflow() {
    return switch (this) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, ABS, LIST_SUM, LIST_AVG -> true;
      default -> false;
    };
  }
}
