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
  private final JoinVariable source;
  private final JoinVariable target;
  private final PerGraphCache<IntPredicate> labelled;

  EdgeEndsStage(CompiledStep compiled, RowStep.Hop hop, HopStep step, Scope scope, Batch in) {
    super(compiled, step.variables().get(1).slot(), scope, in);
    boolean forward = hop.directions().contains(Direction.FORWARD);
    source = step.variables().get(forward ? 0 : 2);
    target = step.variables().get(forward ? 2 : 0);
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
    IntPredicate test = labelled.of(graph);
    long[] sources = reserve(source, graph, in.size());
    long[] targets = reserve(target, graph, in.size());
    int[] origins = out.origins(in.size());
    int kept = 0;
    for (int row = 0; row < in.size(); row++) {
      int edge = (int) edges[row];
      if (edges[row] >= graph.nodeCount() && test.test(edge) && graph.isDirected(edge)) {
        sources[kept] = graph.source(edge);
        targets[kept] = graph.target(edge);
        origins[kept++] = row;
      }
    }
    return emit(kept, next);
  }
}
