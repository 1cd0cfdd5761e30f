package org.hashdl.lower.datalog;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hashdl.lower.join.Agenda;
import org.hashdl.lower.join.Conjunct;
import org.hashdl.lower.join.Cost;
import org.hashdl.lower.join.Move;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Relation;
import org.hashdl.plan.RowStep;

/** An atom of a defined predicate. It passes on the arguments that are bound when it runs. */
record Call(
    String predicate,
    boolean hashed,
    List<String> arguments,
    Profile profile,
    Consumer<Relation.Key> demand)
    implements Conjunct {
  @Override
  public Move propose(Agenda agenda) {
    if (hashed && agenda.isBound(arguments.get(arity()))) {
      return scan(Cost.CHECK, List.of(), Map.of());
    }
    List<Integer> inputs =
        profile.inputs().keySet().stream()
            .filter(column -> agenda.tuning().uses(Optimization.DEMAND_EVALUATION))
            .filter(column -> agenda.isBound(arguments.get(column)))
            .sorted(Comparator.comparingInt(column -> agenda.timeOf(arguments.get(column))))
            .toList();
    Map<Integer, Expr> probes = new TreeMap<>();
    for (int column = 0; column < arity(); column++) {
      Expr value =
          agenda.isBound(arguments.get(column)) ? null : agenda.valueOf(arguments.get(column));
      if (value != null) {
        probes.put(column, value);
      }
    }
    return scan(
        cost(agenda, inputs, !probes.isEmpty() || arguments.stream().anyMatch(agenda::isBound)),
        inputs,
        probes);
  }

  @Override
  public List<String> joins() {
    return arguments;
  }

  private Cost cost(Agenda agenda, List<Integer> inputs, boolean joined) {
    if (profile.effort() == Profile.Effort.JOINS) {
      if (agenda.areBound(arguments.subList(0, arity()))) {
        return Cost.CHECK;
      }
      return joined ? Cost.LOOKUP : arguments.size() == 1 ? Cost.UNARY_PREDICATE : Cost.PREDICATE;
    }
    if (inputs.isEmpty()) {
      return joined ? Cost.LOOKUP_IN_FULL_SEARCH : Cost.SEARCHING_PREDICATE;
    }
    if (profile.effort() == Profile.Effort.SEARCHES) {
      return Cost.SEARCH;
    }
    boolean couldBindMore =
        profile.inputs().keySet().stream()
            .map(arguments::get)
            .anyMatch(variable -> !agenda.isBound(variable) && agenda.isConstrained(variable));
    return couldBindMore ? Cost.HALF_BOUND_PATHS : Cost.PATHS;
  }

  private Move scan(Cost cost, List<Integer> inputs, Map<Integer, Expr> probes) {
    return new Move(
        cost,
        () -> {
          Relation.Key key = new Relation.Key(predicate, inputs);
          demand.accept(key);
          return List.of(new RowStep.Scan(key, hashed, arguments, probes));
        },
        List.of());
  }

  private int arity() {
    return arguments.size() - (hashed ? 1 : 0);
  }
}
