package org.hashdl.optimizer.join;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Expr;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.RowStep;

/**
 * Which variables of some steps fix which others: an edge its ends, a hash id its row, and so on.
 */
final class FunctionalDependencies {
  private record Dependency(List<String> from, List<String> to) {}

  private final List<Dependency> dependencies = new ArrayList<>();

  void add(RowStep step) {
    List<String> all = step.binds();
    if (step instanceof RowStep.Hop hop
        && hop.directions().size() == 1
        && !hop.directions().contains(Direction.UNDIRECTED)) {
      dependencies.add(new Dependency(List.of(hop.edge()), all));
    } else if (step instanceof RowStep.GraphScan scan
        && (scan.relation() == GraphRelation.SRC || scan.relation() == GraphRelation.TGT)) {
      dependencies.add(new Dependency(all.subList(0, 1), all));
    } else if (step instanceof RowStep.Scan scan && scan.hashed()) {
      dependencies.add(new Dependency(all.subList(0, all.size() - 1), all));
      dependencies.add(new Dependency(all.subList(all.size() - 1, all.size()), all));
    } else if (step instanceof RowStep.Bind bind) {
      boolean isList = bind.value() instanceof Expr.Call call && call.function() == Builtin.LIST;
      for (Expr part : isList ? bind.value().operands() : List.of(bind.value())) {
        if (part instanceof Expr.Variable variable) {
          dependencies.add(new Dependency(all, List.of(variable.name())));
        }
      }
    }
  }

  /** Whether rows that agree in some variables agree in others too. */
  boolean fix(Collection<String> given, Collection<String> others) {
    Set<String> known = new HashSet<>(given);
    for (int before = -1; before < known.size() && !known.containsAll(others); ) {
      before = known.size();
      for (Dependency dependency : dependencies) {
        if (known.containsAll(dependency.from())) {
          known.addAll(dependency.to());
        }
      }
    }
    return known.containsAll(others);
  }
}
