package org.hashdl.lower.join;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.hashdl.source.Location;
import org.jspecify.annotations.Nullable;

/**
 * {@code variable in list} in #Datalog.
 *
 * @param bindable as in an {@link EquationConjunct}
 * @param item a fresh variable, for each item if the variable itself may not be bound to it
 */
public record InConjunct(
    String variable, Expr list, Predicate<String> bindable, String item, Location location)
    implements Conjunct {
  @Override
  public @Nullable Candidate propose(JoinOrder order) {
    if (!order.areBound(list.variables())) {
      return null;
    }
    if (order.isBound(variable)) {
      Expr contains =
          new Expr.Call(Builtin.IN, List.of(new Expr.Variable(variable), list), true, location);
      return Candidate.of(CostClass.CHECK, new RowStep.Filter(contains, contains.mayFail()));
    }
    if (bindable.test(variable)) {
      // An array from a GQL program or a parameter may hold nulls, which #Datalog has not.
      return Candidate.of(
          CostClass.UNNEST,
          new RowStep.Unnest(item, list, null),
          new RowStep.Bind(variable, new Expr.Variable(item), true));
    }
    return Candidate.of(CostClass.UNNEST, new RowStep.Unnest(item, list, null))
        .leaving(
            new EquationConjunct(new Expr.Variable(variable), new Expr.Variable(item), bindable));
  }

  @Override
  public Set<String> tests() {
    return Expr.variablesOf(List.of(new Expr.Variable(variable), list));
  }

  @Override
  public Map<String, Set<String>> supplies() {
    return Map.of(variable, list.variables());
  }
}
