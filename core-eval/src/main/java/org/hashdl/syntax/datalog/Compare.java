package org.hashdl.syntax.datalog;

import java.util.List;
import org.hashdl.source.Span;

/** A comparison, as a literal or in a condition. */
public record Compare(Term left, Operator operator, Term right, Span span)
    implements Formula, Condition {

  /** How the sides are compared. */
  public enum Operator {
    EQUAL,
    UNEQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    IN
  }

  @Override
  public List<Term.Variable> variables() {
    return Term.variablesOf(List.of(left, right));
  }
}
