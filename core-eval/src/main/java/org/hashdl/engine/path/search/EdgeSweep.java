package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.hashdl.engine.index.EdgeStream;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.plan.KeyRange;
import org.jspecify.annotations.Nullable;

/**
 * One pass over all edges in the order of their keys, as in temporal graphs, which takes over a
 * search that has grown large. Precondition: after its first edge a path stays in one state, whose
 * only conditions limit a key by that of the edge before, and the path may end after each edge.
 */
abstract class EdgeSweep {
  /** A pass is worth its cost once there is a label for one node in this many. */
  private static final int NODES_PER_LABEL = 128;

  /** The JIT compiler optimises a loop over a block sooner and better than one long loop. */
  static final int BLOCK = 1 << 12;

  final Product product;
  final Product.Step step;
  private final Bits reached;
  private final int due;
  private boolean asked;
  private boolean swept;

  EdgeSweep(Product product, Product.Step step, LabelTable.Visited atEnds) {
    this.product = product;
    this.step = step;
    reached = atEnds.seen;
    due = product.run.tuning().threshold(product.graph.nodeCount() / NODES_PER_LABEL, 2);
  }

  /** The sweep for a search with these tables, the last of them for the ends; null if none fits. */
  static @Nullable EdgeSweep of(Product product, LabelTable[] tables) {
    int[] entered =
        Arrays.stream(product.steps)
            .flatMap(Arrays::stream)
            .flatMap(step -> Arrays.stream(step.arrivals))
            .mapToInt(arrival -> arrival.next)
            .filter(next -> next >= 0)
            .distinct()
            .toArray();
    if (entered.length != 1
        || product.steps[entered[0]].length != 1
        || !(tables[tables.length - 1] instanceof LabelTable.Visited ends)) {
      return null;
    }
    Product.Step step = product.steps[entered[0]][0];
    int[] nexts = Arrays.stream(step.arrivals).mapToInt(arrival -> arrival.next).sorted().toArray();
    if (!Arrays.equals(nexts, new int[] {EdgeAutomaton.ENDS_AT_HEAD, step.state})
        || Progress.limitsByPrevious(product, step).noneMatch(KeyRange.Limit::strict)) {
      return null;
    }
    return tables[step.state] instanceof LabelTable.Best best
        ? EarliestArrivalSweep.of(product, step, best, ends)
        : WindowSweep.of(product, step, ends);
  }

  /** Passes over the edges, from the labels that the search has so far. */
  abstract void sweep(EdgeStream stream, Labels labels, IntList ends);

  abstract void undo();

  /** True once in a search, when it has so many labels. */
  final boolean isDue(int labels) {
    if (asked || labels <= due) {
      return false;
    }
    asked = true;
    return step.isOnlyRange() && Arrays.stream(step.arrivals).allMatch(a -> a.guards.length == 0);
  }

  /** Finishes the search and adds its new ends to a list; false if the edges are not sorted yet. */
  final boolean run(Labels labels, IntList ends) {
    EdgeStream stream = step.edges().stream(product.run.tuning().lowThresholds());
    if (stream == null) {
      return false;
    }
    swept = true;
    product.run.tick(stream.keys.length);
    sweep(stream, labels, ends);
    return true;
  }

  final void reach(int node, IntList ends) {
    if (!reached.get(node)) {
      reached.set(node);
      ends.add(node);
    }
  }

  /** The same for those of the 64 nodes of a word whose bits are set. */
  final void reachAll(int word, long nodes, IntList ends) {
    for (long left = nodes; left != 0; left &= left - 1) {
      reach((word << 6) + Long.numberOfTrailingZeros(left), ends);
    }
  }

  /** Undoes its arrivals, and returns whether there were any. */
  final boolean forget() {
    boolean any = swept;
    if (swept) {
      undo();
    }
    swept = false;
    asked = false;
    return any;
  }
}
