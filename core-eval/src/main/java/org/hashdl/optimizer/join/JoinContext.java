package org.hashdl.optimizer.join;

import java.util.List;
import java.util.Map;
import org.hashdl.optimizer.cost.Estimate;
import org.hashdl.optimizer.cost.Population;
import org.hashdl.optimizer.cost.Statistics;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.PredicateTraits;
import org.hashdl.plan.Relation;
import org.hashdl.plan.Step;
import org.hashdl.plan.Tuning;

/** What the ordering of a join asks of the rest of the optimizer. */
public interface JoinContext {
  Tuning tuning();

  /** Those of the graph that the join reads. */
  Statistics statistics();

  /** The stage of that graph. */
  int stage();

  PredicateTraits traits(String predicate);

  /** The work and the rows of one call. */
  Estimate estimate(Relation.Key call);

  /** The conjuncts of a negation, as they are to be ordered. */
  List<Conjunct> rewritten(Conjunct.Negation negation);

  /** By variable, what is known of the elements that earlier steps have bound. Joins add to it. */
  Map<String, Population> populations();

  /** Notes how many rows there are expected to be after a step. */
  void expect(Step step, double rows);

  /** Called often, so that planning can be stopped. */
  void checkpoint();
}
