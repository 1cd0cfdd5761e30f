package org.hashdl.syntax.datalog.ast;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.source.Span;
import org.hashdl.syntax.Trees;

/** What stands between {@code <} and {@code >} in a regex. */
public sealed interface Condition
    permits Compare, Condition.Exists, Condition.Not, Condition.And, Condition.Or {
  Span span();

  default List<Condition> operands() {
    return List.of();
  }

  /** Its comparisons and {@code exists}, in source order; not what is inside the latter. */
  default List<Condition> leaves() {
    List<Condition> leaves = Trees.flatten(this, Condition::operands);
    leaves.removeIf(part -> !part.operands().isEmpty());
    return leaves;
  }

  /** The variables that it reads, without {@code _} and those of any {@code exists}. */
  default List<Expression.Variable> variables() {
    List<Expression.Variable> read = new ArrayList<>();
    for (Condition leaf : leaves()) {
      if (leaf instanceof Compare compare) {
        read.addAll(compare.variables());
      }
    }
    return read;
  }

  /** {@code exists { regex }}, whose variables are its own. */
  record Exists(PathExpr regex, Span keyword, Span span) implements Condition {}

  /** Negation. */
  record Not(Condition operand, Span span) implements Condition {
    @Override
    public List<Condition> operands() {
      return List.of(operand);
    }
  }

  /** Two or more, all true. */
  record And(List<Condition> operands, Span span) implements Condition {}

  /** Two or more, one of them true. */
  record Or(List<Condition> operands, Span span) implements Condition {}
}
