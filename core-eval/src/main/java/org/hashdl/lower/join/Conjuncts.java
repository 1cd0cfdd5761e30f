package org.hashdl.lower.join;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Expr;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/** Converts plan steps to {@link Conjunct}s, so that {@link JoinOrder} can order them. */
public final class Conjuncts {
  private Conjuncts() {}

  /** The conjuncts that a step amounts to, with the elements that it can be started from. */
  public static List<Conjunct> of(RowStep step) {
    if (step instanceof RowStep.Elements elements) {
      return List.of(new ElementConjunct(elements, ElementConjunct.Need.REQUIRED));
    }
    if (step instanceof RowStep.Filter filter) {
      return filter.condition() instanceof Expr.And and
          ? and.operands().stream().flatMap(part -> of(new RowStep.Filter(part)).stream()).toList()
          : List.of(new Test(filter.condition()));
    }
    if (step instanceof RowStep.Bind bind) {
      return List.of(new Computed(bind));
    }
    if (step instanceof RowStep.Search search) {
      PathQuery query = search.query();
      return List.of(
          new PathConjunct(query), implied(query.start(), null), implied(query.end(), null));
    }
    if (step instanceof RowStep.Hop hop) {
      return List.of(
          new Adjacent(hop, hop.binds()),
          implied(hop.from(), ElementKind.NODE),
          implied(hop.to(), ElementKind.NODE),
          new ElementConjunct(
              new RowStep.Elements(hop.edge(), ElementKind.EDGE, hop.labels()),
              ElementConjunct.Need.WORTH_A_FILTER));
    }
    if (step instanceof RowStep.GraphScan scan) {
      List<String> arguments = scan.arguments();
      if (scan.relation() == GraphRelation.LAB || scan.relation() == GraphRelation.PROP) {
        return List.of(
            new Adjacent(scan, arguments.subList(0, 1)), implied(arguments.get(0), null));
      }
      return List.of(
          new Adjacent(scan, arguments),
          // From the node first: edges that meet there then come together.
          implied(arguments.get(1), ElementKind.NODE),
          implied(arguments.get(0), ElementKind.EDGE));
    }
    throw new IllegalArgumentException("no conjunct: " + step);
  }

  private static Conjunct implied(String variable, @Nullable ElementKind kind) {
    return new ElementConjunct(
        new RowStep.Elements(variable, kind, LabelFilter.ANY), ElementConjunct.Need.IMPLIED);
  }

  /** A step that reads the graph around any one of some elements. */
  private record Adjacent(RowStep step, List<String> entries) implements Conjunct {
    @Override
    public @Nullable Candidate propose(JoinOrder order) {
      boolean check = order.areBound(step.binds());
      return entries.stream().anyMatch(order::isBound)
          ? Candidate.of(check ? CostClass.CHECK : CostClass.NEIGHBOURS, step)
          : null;
    }

    @Override
    public List<String> joins() {
      return step.binds();
    }
  }

  /** Precondition: the value cannot fail, and nothing else binds the variable. */
  private record Computed(RowStep.Bind bind) implements Conjunct {
    @Override
    public @Nullable Candidate propose(JoinOrder order) {
      return order.canRead(bind.reads()) ? Candidate.of(CostClass.CHECK, bind) : null;
    }

    @Override
    public Map<String, Set<String>> supplies() {
      return Map.of(bind.variable(), bind.reads());
    }
  }

  private record Test(Expr condition, Set<String> tests) implements Conjunct {
    Test(Expr condition) {
      this(condition, condition.variables());
    }

    @Override
    public @Nullable Candidate propose(JoinOrder order) {
      return order.canRead(tests)
          ? Candidate.of(CostClass.CHECK, new RowStep.Filter(condition, condition.mayFail()))
          : null;
    }

    @Override
    public List<Equality> equalities() {
      return condition instanceof Expr.Compare compare
              && compare.operator() == Expr.Comparator.EQUAL
          ? Equality.bothWays(compare.left(), compare.right())
          : List.of();
    }
  }
}
