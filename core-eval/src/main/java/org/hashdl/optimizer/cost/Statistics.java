package org.hashdl.optimizer.cost;

import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Expr;
import org.hashdl.plan.PathQuery;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** What the optimizer asks about a graph. Where the graph tells nothing, the answer is a guess. */
public interface Statistics {
  /** Whether there is a graph behind the answers. */
  boolean isMeasured();

  /** This one is exact, for the graph as it is now. */
  boolean hasOnlyDirectedEdges();

  /** The elements of a kind (either, if null) with such labels. */
  Population elements(@Nullable ElementKind kind, LabelFilter labels);

  /** Those of some elements for which a condition holds that reads only their variable. */
  Population matching(Population elements, String variable, Expr condition);

  /** The nodes that such edges lead to, each once for every edge. */
  Population heads(Set<Direction> directions, LabelFilter labels);

  /** The fraction of some elements that have such labels. */
  double share(Population elements, LabelFilter labels);

  /** How many such edges leave one of some nodes, on average. */
  double degree(Population nodes, Set<Direction> directions, LabelFilter labels);

  /** How many different values a key has among some elements. */
  double distinctValues(Population elements, String key);

  /** The value of an expression that reads no variable; null if it does, or fails. */
  @Nullable Value constant(Expr expr);

  /** Whether a search from the query's end costs no more than one from its start. */
  boolean canReverse(PathQuery query);

  /** Whether it is certain that a search for the query gives finitely many rows. */
  boolean isFinite(PathQuery query);
}
