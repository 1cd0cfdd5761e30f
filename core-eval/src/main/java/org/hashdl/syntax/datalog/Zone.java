package org.hashdl.syntax.datalog;

/** The innermost construct that a token of a statement is in. */
enum Zone {
  /** Before {@code :-}. */
  HEAD(""),
  /** In a literal that is not known to be a pattern. */
  BODY(""),
  /** In a pattern, outside all brackets. */
  PATTERN(""),
  ARGUMENTS(")"),
  /** Parentheses in an expression or a condition. */
  PARENTHESES(")"),
  NODE(")"),
  EDGE("]"),
  /** Parentheses among labels. */
  LABELS(")"),
  /** Parentheses in a regex. */
  GROUP(")"),
  /** A regex in braces. */
  BRACES("}"),
  /** The {@code (x, y)} after a regex in braces. */
  ENDS(")"),
  BOUNDS("}"),
  CONDITION(">");

  private final String closer;

  Zone(String closer) {
    this.closer = closer;
  }

  /** The bracket that ends it, or empty. */
  String closer() {
    return closer;
  }

  boolean isRegex() {
    return this == PATTERN || this == GROUP || this == BRACES;
  }

  boolean isElement() {
    return this == NODE || this == EDGE || this == LABELS;
  }
}
