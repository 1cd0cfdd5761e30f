package org.hashdl.syntax.datalog.recovery;

/** The innermost construct that a token of a statement is in. */
public enum Construct {
  /** Before {@code :-}. */
  HEAD(""),
  /** In a literal that is not known to be a pattern. */
  BODY(""),
  /** In a pattern, outside all brackets. */
  PATTERN(""),
  /** After {@code cheapest by}, until the rest of the pattern begins. */
  COST(""),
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

  Construct(String closer) {
    this.closer = closer;
  }

  /** The bracket that ends it, or empty. */
  String closer() {
    return closer;
  }

  public boolean isRegex() {
    return this == PATTERN || this == GROUP || this == BRACES;
  }

  public boolean isElement() {
    return this == NODE || this == EDGE || this == LABELS;
  }
}
