package org.hashdl.engine.batch;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.Stream;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.graph.Graph;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/** Runs a step that reads only one element once for each, such as a subquery about an account. */
final class MemoStage extends ElementStage {
  private static final int MOST_KEPT = 1 << 22;

  /** The table is made once there has been a row for one element in this many. */
  private static final int ELEMENTS_PER_ROW = 64;

  private final Vector[] kept;
  private final RowCollector collector;
  private @Nullable Graph known;
  private long rows;

  /** By element, its first kept result plus one, and the place after its last. */
  private int[] ranges = IntArrays.EMPTY_ARRAY;

  private int[] places = IntArrays.EMPTY_ARRAY;

  MemoStage(CompiledStep step, Scope scope, Batch in) {
    super(step, step.reads()[0], scope, in);
    kept = Stream.generate(Vector::new).limit(step.binds().length).toArray(Vector[]::new);
    collector = new RowCollector(step, scope, kept);
  }

  @Override
  boolean push(Batch in, Graph graph, long[] nodes, Downstream next) {
    rows += in.size();
    int elements = nodes[0] < graph.nodeCount() ? graph.nodeCount() : graph.size();
    if (rows * ELEMENTS_PER_ROW < elements
        || !repeats(elements)
        || !learn(in, graph, nodes, elements)) {
      return pushByRow(in, next);
    }
    int size = 0;
    int[] origins = out.origins(0);
    for (int row = 0; row < in.size(); row++) {
      int first = ranges[2 * (int) nodes[row]] - 1;
      int count = ranges[2 * (int) nodes[row] + 1] - first;
      if (size + count > Math.min(places.length, origins.length)) {
        places = IntArrays.grow(places, size + count);
        origins = out.origins(size + count);
      }
      for (int i = 0; i < count; i++) {
        places[size] = first + i;
        origins[size++] = row;
      }
      if (size >= limit.rows() || row == in.size() - 1) {
        for (int i = 0; i < kept.length; i++) {
          out.own(i).gather(kept[i], places, size);
        }
        if (!emit(size, next)) {
          return false;
        }
        size = 0;
      }
    }
    return true;
  }

  /** An edge is mostly met once, so it is only worth keeping a call of a predicate for it. */
  private boolean repeats(int elements) {
    return elements == scope.graph().nodeCount() || step.step() instanceof RowStep.Scan;
  }

  /**
   * Runs the step for the elements that are new; false if the results of some row cannot be kept.
   */
  private boolean learn(Batch in, Graph graph, long[] nodes, int elements) {
    if (graph != known || collector.size() > MOST_KEPT || 2L * elements > ranges.length) {
      known = graph;
      ranges = new int[Math.multiplyExact(2, elements)];
      collector.clear();
    }
    for (int row = 0; row < in.size(); row++) {
      if (nodes[row] < 0 || nodes[row] >= elements) {
        return false;
      }
      int node = (int) nodes[row];
      if (ranges[2 * node] == 0) {
        int first = collector.size();
        scope.frame().setElement(step.reads()[0], graph, node);
        if (first > 2 * MOST_KEPT || !collector.collect()) {
          return false;
        }
        ranges[2 * node] = first + 1;
        ranges[2 * node + 1] = collector.size();
      }
    }
    return true;
  }
}
