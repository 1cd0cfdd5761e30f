package org.hashdl.syntax.datalog.ast;

import java.util.List;
import org.hashdl.source.Span;

/** A comparison, as a literal or in a condition. */
public record Compare(Expression left, Operator operator, Expression right, Span span)
    implements Formula, Condition {

  /** How the sides are compared. */
  public enum Operator {
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    IN
  }

  @Override
  public List<Expression.Variable> variables() {
    return Expression.variablesOf(List.of(left, right));
  }
}
