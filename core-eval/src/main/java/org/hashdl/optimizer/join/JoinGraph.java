package org.hashdl.optimizer.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.optimizer.cost.Cardinalities;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.RowStep;

/** Which conjuncts of a join bind, and which test, each variable. It holds for any order. */
final class JoinGraph {
  final JoinContext context;
  final Cardinalities sizes;
  final List<Access> accesses = new ArrayList<>();
  final Set<String> bindable = new HashSet<>();
  final Set<RowStep.Elements> implied = new HashSet<>();

  /** By variable, the conjuncts that test it. One that has run has nothing unbound to offer. */
  private final Map<String, List<Conjunct>> testers = new HashMap<>();

  private final Map<String, Integer> joinCounts = new HashMap<>();
  private final Map<String, Integer> atomCounts = new HashMap<>();

  JoinGraph(List<Conjunct> conjuncts, JoinContext context) {
    this.context = context;
    sizes = new Cardinalities(conjuncts, context.statistics());
    conjuncts.forEach(conjunct -> accesses.addAll(Access.of(conjunct, context)));
    accesses.forEach(this::register);
  }

  void register(Access access) {
    Conjunct conjunct = access.conjunct;
    ElementAccess.Need need = access instanceof ElementAccess elements ? elements.need : null;
    if (access instanceof ElementAccess elements && need == ElementAccess.Need.IMPLIED) {
      implied.add(elements.elements);
    }
    bindable.addAll(conjunct.joins());
    bindable.addAll(conjunct.supplies().keySet());
    for (String variable : new HashSet<>(conjunct.joins())) {
      if (need == null || need == ElementAccess.Need.REQUIRED) {
        joinCounts.merge(variable, 1, Integer::sum);
        atomCounts.merge(variable, need == null ? 1 : 0, Integer::sum);
      }
    }
    for (String variable : conjunct.tests()) {
      testers.computeIfAbsent(variable, v -> new ArrayList<>()).add(conjunct);
    }
  }

  List<Conjunct> testersOf(String variable) {
    return testers.getOrDefault(variable, List.of());
  }

  /** How many conjuncts can bind a variable from the graph or a predicate. */
  int joinCount(String variable) {
    return joinCounts.getOrDefault(variable, 0);
  }

  /** The same without those that only ask for its kind and labels. */
  int atomCount(String variable) {
    return atomCounts.getOrDefault(variable, 0);
  }
}
