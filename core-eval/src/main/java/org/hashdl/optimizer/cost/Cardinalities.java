package org.hashdl.optimizer.cost;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;

/**
 * Estimates for the element variables of one join. The conditions on a variable alone count when it
 * is bound, by whichever step, so that all orders arrive at about the same number of rows.
 */
public final class Cardinalities {
  private final Statistics statistics;
  private final Map<String, RowStep.Elements> declared = new HashMap<>();
  private final Map<String, List<Expr>> conditions = new HashMap<>();
  private final Map<String, Population> matching = new HashMap<>();

  public Cardinalities(List<Conjunct> conjuncts, Statistics statistics) {
    this.statistics = statistics;
    for (Conjunct conjunct : conjuncts) {
      if (conjunct instanceof Conjunct.Atom atom) {
        declare(atom.step());
      } else if (conjunct instanceof Conjunct.Test test) {
        note(test.condition(), test.tests());
      } else if (conjunct instanceof Conjunct.Equation equation) {
        note(
            new Expr.Compare(Expr.Comparator.EQUAL, equation.left(), equation.right()),
            equation.tests());
      }
    }
  }

  private void declare(RowStep step) {
    if (step instanceof RowStep.Hop hop) {
      declare(new RowStep.Elements(hop.from(), ElementKind.NODE, LabelFilter.ANY));
      declare(new RowStep.Elements(hop.edge(), ElementKind.EDGE, hop.labels()));
      declare(new RowStep.Elements(hop.to(), ElementKind.NODE, LabelFilter.ANY));
    } else if (step instanceof RowStep.Elements elements) {
      declared.merge(elements.variable(), elements, (a, b) -> isNarrower(b, a) ? b : a);
    }
  }

  private static boolean isNarrower(RowStep.Elements a, RowStep.Elements b) {
    return b.labels().equals(LabelFilter.ANY)
        && (b.kind() == null || !a.labels().equals(LabelFilter.ANY));
  }

  private void note(Expr condition, Set<String> variables) {
    if (variables.size() == 1 && !condition.hasSubquery()) {
      conditions
          .computeIfAbsent(variables.iterator().next(), v -> new ArrayList<>())
          .add(condition);
    }
  }

  public Statistics statistics() {
    return statistics;
  }

  public boolean isDeclared(String variable) {
    return declared.containsKey(variable);
  }

  public boolean isFiltered(String variable) {
    return conditions.containsKey(variable);
  }

  /** The elements with a variable's kind and labels. */
  public Population labelled(String variable) {
    RowStep.Elements elements = declared.get(variable);
    return elements == null
        ? statistics.elements(null, LabelFilter.ANY)
        : statistics.elements(elements.kind(), elements.labels());
  }

  /** Those of them that pass the conditions on the variable alone. */
  public Population matching(String variable) {
    Population known = matching.get(variable);
    if (known == null) {
      known = labelled(variable);
      for (Expr condition : conditions.getOrDefault(variable, List.of())) {
        known = statistics.matching(known, variable, condition);
      }
      matching.put(variable, known);
    }
    return known;
  }

  /** The fraction of the labelled elements that match. */
  public double selectivity(String variable) {
    return isFiltered(variable) ? matching(variable).size() / labelled(variable).size() : 1;
  }

  /** The fraction of such edges that lead to a node which a variable matches. */
  public double shareOfHeads(String variable, Set<Direction> directions, LabelFilter labels) {
    Population heads = statistics.heads(directions, labels);
    if (isFiltered(variable) && matching(variable).complete()) {
      Population few = matching(variable);
      double edges = few.size() * statistics.degree(few, Direction.opposites(directions), labels);
      return Math.min(1, edges / heads.size());
    }
    RowStep.Elements elements = declared.get(variable);
    return selectivity(variable)
        * (elements == null ? 1 : statistics.share(heads, elements.labels()));
  }

  /**
   * The values of a variable that such edges have led to. Those with many edges come more often.
   */
  public Population reachedBy(String variable, Set<Direction> directions, LabelFilter labels) {
    return isFiltered(variable) && matching(variable).complete()
        ? matching(variable)
        : statistics.heads(directions, labels);
  }
}
