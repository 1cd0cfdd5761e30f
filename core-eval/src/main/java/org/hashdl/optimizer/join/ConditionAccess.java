package org.hashdl.optimizer.join;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;

/** A conjunct that only tests or computes, and so runs as soon as what it reads is bound. */
final class ConditionAccess extends Access {
  private static final double SUBQUERY_COST = 10;
  private static final double ITEMS_OF_A_LIST = 4;

  private final Set<String> tests;

  ConditionAccess(Conjunct conjunct) {
    super(conjunct);
    tests = conjunct instanceof Conjunct.Atom atom ? atom.step().reads() : conjunct.tests();
  }

  @Override
  List<Candidate> propose(PartialOrder order) {
    if (conjunct instanceof Conjunct.Equation equation) {
      return equation(equation, order);
    }
    if (conjunct instanceof Conjunct.Member member) {
      return member(member, order);
    }
    if (conjunct instanceof Conjunct.Hint) {
      return List.of(Candidate.NOTHING);
    }
    if (!order.canRead(tests)) {
      return List.of();
    }
    if (conjunct instanceof Conjunct.Negation negation) {
      return order.areBound(tests) ? List.of(negation(negation, order)) : List.of();
    }
    return List.of(
        conjunct instanceof Conjunct.Atom bind
            ? Candidate.of(Candidate.Rank.CHECK, order.rows(), 1, bind.step())
            : filter(((Conjunct.Test) conjunct).condition(), order));
  }

  private Candidate filter(Expr condition, PartialOrder order) {
    boolean costly = condition.hasSubquery();
    return Candidate.of(
        costly ? Candidate.Rank.COSTLY_CHECK : Candidate.Rank.CHECK,
        order.rows() * (costly ? SUBQUERY_COST : 1),
        costly ? 0.5 : selectivity(condition, order),
        new RowStep.Filter(condition, condition.mayFail()));
  }

  /** A condition that the estimate for an earlier step has counted does not count again. */
  private double selectivity(Expr condition, PartialOrder order) {
    if (tests.isEmpty() || (tests.size() == 1 && order.wasEstimated(tests.iterator().next()))) {
      return 1;
    }
    List<Conjunct.Equality> equalities = conjunct.equalities();
    if (!equalities.isEmpty()) {
      return equalities.stream().anyMatch(equality -> order.wasSought(equality.side())) ? 1 : 0.01;
    }
    return condition instanceof Expr.Compare compare
            && compare.operator() == Expr.Comparator.NOT_EQUAL
        ? 1
        : 0.3;
  }

  private List<Candidate> equation(Conjunct.Equation equation, PartialOrder order) {
    if (order.areBound(tests)) {
      return List.of(
          filter(
              new Expr.Compare(Expr.Comparator.EQUAL, equation.left(), equation.right()), order));
    }
    for (Conjunct.Equality equality : equation.equalities()) {
      if (equality.side() instanceof Expr.Variable variable
          && equation.bindable().contains(variable.name())
          && order.areBound(equality.other().variables())) {
        Candidate.Rank failing =
            order.isJoinable(variable.name()) ? Candidate.Rank.ORDINARY : Candidate.Rank.ARITHMETIC;
        return List.of(
            Candidate.of(
                equality.other().mayFail() ? failing : Candidate.Rank.CHECK,
                order.rows(),
                1,
                new RowStep.Bind(variable.name(), equality.other(), true)));
      }
    }
    return List.of();
  }

  private List<Candidate> member(Conjunct.Member member, PartialOrder order) {
    if (!order.areBound(member.list().variables())) {
      return List.of();
    }
    Expr variable = new Expr.Variable(member.variable());
    Expr item = new Expr.Variable(member.item());
    if (order.isBound(member.variable())) {
      return List.of(
          filter(
              new Expr.Call(Builtin.IN, List.of(variable, member.list()), true, member.location()),
              order));
    }
    RowStep unnest = new RowStep.Unnest(member.item(), member.list(), null);
    double cost = order.rows() * ITEMS_OF_A_LIST;
    // An array from a GQL program or a parameter may hold nulls, which #Datalog has not.
    return List.of(
        member.bindable()
            ? Candidate.of(
                Candidate.Rank.ORDINARY,
                cost,
                ITEMS_OF_A_LIST,
                unnest,
                new RowStep.Bind(member.variable(), item, true))
            : Candidate.of(Candidate.Rank.ORDINARY, cost, ITEMS_OF_A_LIST, unnest)
                .leaving(new ConditionAccess(new Conjunct.Equation(variable, item, Set.of()))));
  }

  private Candidate negation(Conjunct.Negation negation, PartialOrder order) {
    Supplier<List<RowStep>> steps =
        () -> {
          List<Step> inner = order.nested(negation);
          boolean mayFail =
              inner.stream()
                  .anyMatch(
                      step -> step instanceof RowStep.Confirm || ProjectionPushdown.mayFail(step));
          return List.of(new RowStep.Filter(new Expr.Not(new Expr.Exists(inner)), mayFail));
        };
    return new Candidate(
        Candidate.Rank.COSTLY_CHECK, order.rows() * SUBQUERY_COST, 0.5, steps, Map.of(), List.of());
  }
}
