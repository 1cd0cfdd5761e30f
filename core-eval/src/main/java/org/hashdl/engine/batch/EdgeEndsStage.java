package org.hashdl.engine.batch;

import java.util.List;
import java.util.function.IntPredicate;
import org.hashdl.engine.join.HopStep;
import org.hashdl.engine.join.JoinVariable;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Direction;
import org.hashdl.plan.RowStep;

/** Binds both ends of the edge in each row of a batch, for a hop that goes one way. */
final class EdgeEndsStage extends ElementStage {
  private final int source;
  private final int target;
  private final int edge;
  private final boolean allHaveLabels;
  private final PerGraphCache<IntPredicate> labelled;

  EdgeEndsStage(
      CompiledStep compiled,
      RowStep.Hop hop,
      boolean allHaveLabels,
      HopStep rows,
      Scope scope,
      Batch in) {
    super(compiled, rows.variables().get(1).slot(), scope, in);
    this.allHaveLabels = allHaveLabels;
    boolean forward = hop.directions().contains(Direction.FORWARD);
    source = placeOf(rows.variables().get(forward ? 0 : 2));
    edge = rows.variables().get(1).slot();
    target = placeOf(rows.variables().get(forward ? 2 : 0));
    labelled = new PerGraphCache<>(graph -> graph.having(hop.labels()));
  }

  static boolean suits(RowStep.Hop hop, HopStep step) {
    List<JoinVariable> variables = step.variables();
    return variables.get(0).isNew()
        && variables.get(1).isGiven()
        && variables.get(2).isNew()
        && hop.directions().size() == 1
        && !hop.directions().contains(Direction.UNDIRECTED);
  }

  @Override
  boolean push(Batch in, Graph graph, long[] edges, Downstream next) {
    if (allHaveLabels && !graph.hasUndirectedEdges()) {
      out.keepAll();
    } else {
      IntPredicate test = labelled.of(graph);
      int[] origins = out.origins(in.size());
      int kept = 0;
      for (int row = 0; row < in.size(); row++) {
        int index = (int) edges[row];
        origins[kept] = row;
        kept +=
            edges[row] >= graph.nodeCount() && test.test(index) && graph.isDirected(index) ? 1 : 0;
      }
      out.resize(kept);
    }
    // Many queries never read the ends, or only those of a few rows.
    out.derive(source, edge, graph::source);
    out.derive(target, edge, graph::target);
    return out.size() == 0 || next.push(out);
  }
}
