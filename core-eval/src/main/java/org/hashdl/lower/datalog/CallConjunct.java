package org.hashdl.lower.datalog;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hashdl.lower.join.Candidate;
import org.hashdl.lower.join.Conjunct;
import org.hashdl.lower.join.CostClass;
import org.hashdl.lower.join.JoinOrder;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Relation;
import org.hashdl.plan.RowStep;

/** An atom of a defined predicate. It passes on the arguments that are bound when it runs. */
record CallConjunct(
    String predicate,
    boolean hashed,
    List<String> arguments,
    PredicateTraits profile,
    Consumer<Relation.Key> demand)
    implements Conjunct {
  @Override
  public Candidate propose(JoinOrder order) {
    if (hashed && order.isBound(arguments.get(arity()))) {
      return scan(CostClass.CHECK, List.of(), Map.of());
    }
    List<Integer> inputs =
        profile.inputs().keySet().stream()
            .filter(column -> order.tuning().uses(Optimization.DEMAND_EVALUATION))
            .filter(column -> order.isBound(arguments.get(column)))
            .sorted(Comparator.comparingInt(column -> order.timeOf(arguments.get(column))))
            .toList();
    Map<Integer, Expr> probes = new TreeMap<>();
    for (int column = 0; column < arity(); column++) {
      Expr value =
          order.isBound(arguments.get(column)) ? null : order.valueOf(arguments.get(column));
      if (value != null) {
        probes.put(column, value);
      }
    }
    return scan(
        cost(order, inputs, !probes.isEmpty() || arguments.stream().anyMatch(order::isBound)),
        inputs,
        probes);
  }

  @Override
  public List<String> joins() {
    return arguments;
  }

  private CostClass cost(JoinOrder order, List<Integer> inputs, boolean joined) {
    if (profile.effort() == PredicateTraits.Effort.JOINS) {
      if (order.areBound(arguments.subList(0, arity()))) {
        return CostClass.CHECK;
      }
      return joined
          ? CostClass.LOOKUP
          : arguments.size() == 1 ? CostClass.UNARY_PREDICATE : CostClass.PREDICATE;
    }
    if (inputs.isEmpty()) {
      return joined ? CostClass.LOOKUP_IN_FULL_SEARCH : CostClass.SEARCHING_PREDICATE;
    }
    if (profile.effort() == PredicateTraits.Effort.SEARCHES) {
      return CostClass.SEARCH;
    }
    boolean couldBindMore =
        profile.inputs().keySet().stream()
            .map(arguments::get)
            .anyMatch(variable -> !order.isBound(variable) && order.isConstrained(variable));
    return couldBindMore ? CostClass.HALF_BOUND_PATHS : CostClass.PATHS;
  }

  private Candidate scan(CostClass cost, List<Integer> inputs, Map<Integer, Expr> probes) {
    return new Candidate(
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
