package org.hashdl.optimizer.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hashdl.graph.LabelFilter;
import org.hashdl.optimizer.cost.Estimate;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PredicateTraits;
import org.hashdl.plan.Relation;
import org.hashdl.plan.RowStep;

/** An atom of a defined predicate. It passes on the arguments that are bound when it runs. */
final class CallAccess extends Access {
  private static final double CALL_COST = 8;

  /** A row that is looked up gets its id by a jump in memory, where a scan has the ids in order. */
  private static final double ID_COST = 6;

  private final Conjunct.Call call;
  private final PredicateTraits traits;
  private final List<String> arguments;
  private final int arity;

  private CallAccess(Conjunct.Call call, PredicateTraits traits) {
    super(call);
    this.call = call;
    this.traits = traits;
    arguments = call.arguments();
    arity = arguments.size() - (call.hashed() ? 1 : 0);
  }

  /** The call, and the elements that could be found first to be given to it. */
  static List<Access> withStarts(Conjunct.Call call, JoinContext context) {
    PredicateTraits traits = context.traits(call.predicate());
    List<Access> all = new ArrayList<>(List.of(new CallAccess(call, traits)));
    ElementAccess.Need need =
        traits.effort() == PredicateTraits.Effort.JOINS
            ? ElementAccess.Need.WORTH_A_SEEK
            : ElementAccess.Need.WORTH_A_FILTER;
    traits
        .inputs()
        .forEach(
            (column, stage) -> {
              if (stage != PredicateTraits.NO_GRAPH) {
                int graph = stage == context.stage() ? RowStep.Elements.CURRENT : stage;
                String variable = call.arguments().get(column);
                all.add(
                    new ElementAccess(
                        new RowStep.Elements(variable, null, LabelFilter.ANY, graph), need));
              }
            });
    return all;
  }

  @Override
  List<Candidate> propose(PartialOrder order) {
    if (call.hashed() && order.isBound(arguments.get(arity))) {
      return List.of(
          Candidate.of(Candidate.Rank.CHECK, order.rows(), 1, scan(List.of(), Map.of())));
    }
    List<Integer> inputs =
        traits.inputs().keySet().stream()
            .filter(column -> order.tuning().uses(Optimization.DEMAND_EVALUATION))
            .filter(column -> order.isBound(arguments.get(column)))
            .sorted(Comparator.comparingInt(column -> order.timeOf(arguments.get(column))))
            .toList();
    Map<Integer, Expr> probes = new TreeMap<>();
    boolean narrowed = false;
    double passing = 1;
    for (int column = 0; column < arity; column++) {
      String argument = arguments.get(column);
      Expr value = order.isBound(argument) ? null : order.valueOf(argument);
      if (value != null) {
        probes.put(column, value);
      }
      narrowed |= value != null || (order.isBound(argument) && !inputs.contains(column));
      passing *=
          order.isBound(argument) || !traits.inputs().containsKey(column)
              ? 1
              : order.sizes().selectivity(argument);
    }
    RowStep scan = scan(inputs, probes);
    boolean joins = traits.effort() == PredicateTraits.Effort.JOINS;
    if (joins && order.areBound(arguments.subList(0, arity))) {
      if (call.hashed()) {
        // Such a call mostly only fetches the id of a row that is there.
        return List.of(Candidate.of(Candidate.Rank.COSTLY_CHECK, order.rows() * 2, 1, scan));
      }
      return List.of(
          Candidate.of(Candidate.Rank.COSTLY_CHECK, order.rows() * CALL_COST, 0.5, scan));
    }
    Estimate once = order.context().estimate(new Relation.Key(call.predicate(), inputs));
    double fanout = narrowed ? Math.min(once.rows(), 2) : once.rows();
    boolean joined = narrowed || !inputs.isEmpty();
    double calls = inputs.isEmpty() ? 1 : order.rows();
    return List.of(
        Candidate.of(
            rank(order, joined),
            calls * (CALL_COST + once.cost())
                + order.rows() * (1 + fanout * ((call.hashed() && joined) ? ID_COST : 1)),
            fanout * passing,
            scan));
  }

  private Candidate.Rank rank(PartialOrder order, boolean joined) {
    if (!joined && order.isAwaited(conjunct)) {
      return Candidate.Rank.GUESS;
    }
    boolean couldBindMore =
        traits.effort() == PredicateTraits.Effort.LISTS_PATHS
            && traits.inputs().keySet().stream()
                .map(arguments::get)
                .anyMatch(variable -> !order.isBound(variable) && order.isConstrained(variable));
    return couldBindMore ? Candidate.Rank.HALF_BOUND_PATHS : Candidate.Rank.ORDINARY;
  }

  private RowStep scan(List<Integer> inputs, Map<Integer, Expr> probes) {
    return new RowStep.Scan(
        new Relation.Key(call.predicate(), inputs), call.hashed(), arguments, probes);
  }
}
