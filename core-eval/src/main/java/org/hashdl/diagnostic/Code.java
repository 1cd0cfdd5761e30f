package org.hashdl.diagnostic;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Every kind of diagnostic. Each has a page, {@code docs/diagnostics/ID.md}. */
public enum Code {
  SYNTAX(Severity.ERROR),
  UNSAFE_NEGATION(Severity.ERROR),
  UNSAFE_HEAD(Severity.ERROR),
  UNBOUND_VARIABLE(Severity.ERROR),
  LIST_JOIN(Severity.ERROR),
  BOUNDARY_TYPE(Severity.ERROR),
  BOUNDARY_AS_LIST(Severity.ERROR),
  UNMARKED_VARIABLE(Severity.ERROR),
  TYPE_MISMATCH(Severity.ERROR),
  UNKNOWN_PREDICATE(Severity.ERROR),
  UNKNOWN_FUNCTION(Severity.ERROR),
  ARITY(Severity.ERROR),
  RECURSION(Severity.ERROR),
  REDEFINED_PREDICATE(Severity.ERROR),
  INVALID_HEAD(Severity.ERROR),
  PATTERN_IN_UPDATE(Severity.ERROR),
  MISSING_ENDPOINT(Severity.ERROR),
  UNREADABLE_INPUT(Severity.ERROR),
  UNKNOWN_ORIGIN(Severity.ERROR),
  CYPHER_SYNTAX(Severity.ERROR),
  INVALID_AGGREGATE(Severity.ERROR),
  INVALID_COLUMNS(Severity.ERROR),
  LIMIT_EXCEEDED(Severity.ERROR),
  ARITHMETIC(Severity.ERROR),
  INFINITE_RESULT(Severity.ERROR),
  INVALID_GRAPH(Severity.ERROR),
  MISSING_PARAMETER(Severity.ERROR),
  FOREIGN_ELEMENT(Severity.WARNING),
  MAYBE_INFINITE(Severity.WARNING),
  UNKNOWN_LABEL(Severity.WARNING),
  UNKNOWN_PROPERTY(Severity.WARNING),
  INCOMPARABLE(Severity.WARNING),
  AMBIGUOUS_PLUS(Severity.WARNING),
  UNANCHORED_EXISTS(Severity.WARNING),
  CONFLICTING_PROPERTY(Severity.WARNING),
  UNCHECKED_SEAM(Severity.WARNING),
  COLLAPSED_EDGES(Severity.WARNING),
  UNSUPPORTED(Severity.WARNING),
  UNQUOTED_STRING(Severity.WARNING),
  SINGLE_ITEM_AGGREGATE(Severity.WARNING),
  IMPOSSIBLE_PATTERN(Severity.WARNING),
  NO_GRAPH(Severity.WARNING),
  SHADOWED_VARIABLE(Severity.WARNING),
  MIXED_SET_OPERATORS(Severity.WARNING),
  DROPPED_OFFSET(Severity.WARNING),
  NOT_GQL(Severity.INFO),
  UNUSED_VARIABLE(Severity.HINT),
  UNUSED_PREDICATE(Severity.HINT);

  private final Severity severity;

  Code(Severity severity) {
    this.severity = severity;
  }

  public Severity defaultSeverity() {
    return severity;
  }

  /** The name that users see, such as {@code list-join}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Optional<Code> byId(String id) {
    return Arrays.stream(values()).filter(code -> code.id().equals(id)).findFirst();
  }
}
