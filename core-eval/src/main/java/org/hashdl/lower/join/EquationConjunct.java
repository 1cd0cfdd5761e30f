package org.hashdl.lower.join;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/**
 * {@code left = right} in #Datalog: it binds a variable that stands alone on one side, or tests.
 *
 * @param bindable the variables that may take their value from here.
 */
public record EquationConjunct(Expr left, Expr right, Predicate<String> bindable)
    implements Conjunct {
  @Override
  public @Nullable Candidate propose(JoinOrder order) {
    if (order.areBound(tests())) {
      Expr equal = new Expr.Compare(Expr.Comparator.EQUAL, left, right);
      return Candidate.of(CostClass.CHECK, new RowStep.Filter(equal, equal.mayFail()));
    }
    for (Equality equality : equalities()) {
      if (equality.side() instanceof Expr.Variable variable
          && bindable.test(variable.name())
          && order.areBound(equality.other().variables())) {
        CostClass failing =
            order.isJoinable(variable.name()) ? CostClass.NEEDED_ARITHMETIC : CostClass.ARITHMETIC;
        return Candidate.of(
            equality.other().mayFail() ? failing : CostClass.CHECK,
            new RowStep.Bind(variable.name(), equality.other(), true));
      }
    }
    return null;
  }

  @Override
  public Set<String> tests() {
    return Expr.variablesOf(List.of(left, right));
  }

  @Override
  public List<Equality> equalities() {
    return Equality.bothWays(left, right);
  }

  @Override
  public Map<String, Set<String>> supplies() {
    Map<String, Set<String>> supplied = new HashMap<>();
    for (Equality equality : equalities()) {
      if (equality.side() instanceof Expr.Variable variable) {
        supplied.put(variable.name(), equality.other().variables());
      }
    }
    return supplied;
  }
}
