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
 * @param bindable as in an {@link Equation}
 * @param item a fresh variable, for each item if the variable itself may not be bound to it
 */
public record ItemOf(
    String variable, Expr list, Predicate<String> bindable, String item, Location location)
    implements Conjunct {
  @Override
  public @Nullable Move propose(Agenda agenda) {
    if (!agenda.areBound(list.variables())) {
      return null;
    }
    if (agenda.isBound(variable)) {
      Expr contains =
          new Expr.Call(Builtin.IN, List.of(new Expr.Variable(variable), list), true, location);
      return Move.of(Cost.CHECK, new RowStep.Filter(contains, contains.mayFail()));
    }
    if (bindable.test(variable)) {
      // An array from a GQL program or a parameter may hold nulls, which #Datalog has not.
      return Move.of(
          Cost.UNNEST,
          new RowStep.Unnest(item, list, null),
          new RowStep.Bind(variable, new Expr.Variable(item), true));
    }
    return Move.of(Cost.UNNEST, new RowStep.Unnest(item, list, null))
        .leaving(new Equation(new Expr.Variable(variable), new Expr.Variable(item), bindable));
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
