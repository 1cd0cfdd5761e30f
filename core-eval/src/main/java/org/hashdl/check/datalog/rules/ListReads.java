package org.hashdl.check.datalog.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Equations;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;

/**
 * How a body and its head read a list outside its pattern. The engine need not list every walk if
 * the list's length or a sum over it is bounded, or if only summaries of it are read.
 */
record ListReads(ClauseModel clause, String list) {
  /** Whether a comparison puts a constant upper bound on its length or on a sum over it. */
  boolean isBounded() {
    Set<String> measures = new HashSet<>();
    Equations equations = new Equations(clause.body());
    for (int before = -1; before < measures.size(); ) {
      before = measures.size();
      equations.all().stream()
          .filter(equation -> !equation.takesItem() && grows(equation.source(), measures))
          .forEach(equation -> measures.add(equation.target().name()));
    }
    Set<String> constants = new HashSet<>();
    equations.solve(
        equations.all(), constants, equation -> constants.add(equation.target().name()));
    BiPredicate<Expression, Expression> limits =
        (low, high) ->
            grows(low, measures)
                && !(high instanceof Expression.Variable any && any.isAnonymous())
                && constants.containsAll(Expression.names(high.variables()));
    for (Literal literal : clause.body().literals()) {
      if (literal.formula() instanceof Compare compare) {
        boolean left = limits.test(compare.left(), compare.right());
        boolean right = limits.test(compare.right(), compare.left());
        boolean bounds =
            switch (compare.operator()) {
              case LESS, LESS_OR_EQUAL -> literal.negated() ? right : left;
              case GREATER, GREATER_OR_EQUAL -> literal.negated() ? left : right;
              case EQUAL -> !literal.negated() && (left || right);
              case NOT_EQUAL, IN -> false;
            };
        if (bounds) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether only its ends and its least and greatest values are read, or once its members. */
  boolean isSummarized() {
    List<Expression> terms = new ArrayList<>(clause.headArguments());
    int members = 0;
    for (Literal literal : clause.body().literals()) {
      if (literal.formula() instanceof Atom atom) {
        terms.addAll(atom.arguments());
      } else if (literal.formula() instanceof Compare compare) {
        boolean member =
            compare.operator() == Compare.Operator.IN
                && !literal.negated()
                && isList(compare.right());
        members += member ? 1 : 0;
        terms.addAll(member ? List.of(compare.left()) : List.of(compare.left(), compare.right()));
      }
    }
    boolean isColumn = clause.site().rule() == null && clause.site().outputs().contains(list);
    return !isColumn
        && (members == 0
            ? terms.stream().noneMatch(this::readsWhole)
            : members == 1 && !Expression.names(Expression.variablesOf(terms)).contains(list));
  }

  private boolean readsWhole(Expression term) {
    if (term instanceof Expression.Property property && isList(property.owner())) {
      return false;
    }
    if (term instanceof Expression.Call call && isOfList(call)) {
      return call.function() != DatalogFunction.FIRST
          && call.function() != DatalogFunction.LAST
          && call.function() != DatalogFunction.MIN
          && call.function() != DatalogFunction.MAX;
    }
    return isList(term) || term.operands().stream().anyMatch(this::readsWhole);
  }

  /** Whether a term rises with the list's length or a sum over it, which these variables hold. */
  private boolean grows(Expression term, Set<String> measures) {
    if (term instanceof Expression.Arithmetic arithmetic) {
      return switch (arithmetic.operator()) {
        case ADD, MULTIPLY ->
            grows(arithmetic.left(), measures) || grows(arithmetic.right(), measures);
        case SUBTRACT, DIVIDE -> grows(arithmetic.left(), measures);
        default -> false;
      };
    }
    return term instanceof Expression.Call call
        ? (call.function() == DatalogFunction.LENGTH || call.function() == DatalogFunction.SUM)
            && isOfList(call)
        : term instanceof Expression.Variable variable && measures.contains(variable.name());
  }

  private boolean isOfList(Expression.Call call) {
    return call.operands().stream()
        .anyMatch(
            argument ->
                isList(argument instanceof Expression.Property key ? key.owner() : argument));
  }

  private boolean isList(Expression term) {
    return term instanceof Expression.Variable variable && variable.name().equals(list);
  }
}
