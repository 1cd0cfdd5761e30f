package org.hashdl.naive.gql;

/** What a generated variable or expression holds, besides null. */
enum Sort {
  NODE("n"),
  EDGE("e"),
  PATH("p"),
  /** A path that was one of several choices, so that only its length is determined. */
  SOME_PATH("p"),
  NUMBER("x"),
  TIME("t"),
  TRUTH("b"),
  ANY("v"),
  NODES("ns"),
  EDGES("es"),
  PATHS("ps"),
  NUMBERS("xs");

  final String prefix;

  Sort(String prefix) {
    this.prefix = prefix;
  }

  boolean isList() {
    return compareTo(NODES) >= 0;
  }

  Sort list() {
    return this == NODE ? NODES : this == EDGE ? EDGES : this == PATH ? PATHS : NUMBERS;
  }

  Sort item() {
    return this == NODES ? NODE : this == EDGES ? EDGE : this == PATHS ? PATH : NUMBER;
  }
}
