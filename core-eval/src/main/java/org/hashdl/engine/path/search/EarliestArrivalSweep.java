package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.hashdl.engine.index.EdgeStream;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.plan.KeyRange;
import org.jspecify.annotations.Nullable;

/**
 * The earliest arrival at every node, in one pass over all edges in the order of their keys, as in
 * temporal graphs. It takes over a search that has grown large. Precondition: after its first edge
 * a path stays in one state, whose only condition is that a key strictly rises, or strictly falls,
 * and the path may end after each edge.
 */
final class EarliestArrivalSweep {
  /** A pass is worth its cost once there is a label for one node in this many. */
  private static final int NODES_PER_LABEL = 128;

  final int state;
  private final Product product;
  private final LabelTable.Best arrivals;
  private final LabelTable.Visited atEnds;
  private final Bits settled;
  private final int due;
  private boolean asked;
  private boolean swept;

  private EarliestArrivalSweep(
      Product product, int state, LabelTable.Best arrivals, LabelTable.Visited atEnds) {
    this.product = product;
    this.state = state;
    this.arrivals = arrivals;
    this.atEnds = atEnds;
    settled = new Bits(product.graph.nodeCount());
    due = product.run.tuning().threshold(product.graph.nodeCount() / NODES_PER_LABEL, 2);
  }

  /** The sweep for a search with these tables, the last of them for the ends; null if none fits. */
  static @Nullable EarliestArrivalSweep of(Product product, LabelTable[] tables) {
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
        || !(tables[entered[0]] instanceof LabelTable.Best best)
        || !(tables[tables.length - 1] instanceof LabelTable.Visited ends)) {
      return null;
    }
    Product.Step step = product.steps[entered[0]][0];
    boolean fits =
        step.range != null
            && step.range.limits.limits().size() == 1
            && Progress.limitsByPrevious(product, step).anyMatch(KeyRange.Limit::strict)
            && step.arrivals.length == 2
            && Arrays.stream(step.arrivals)
                    .filter(a -> a.next == EdgeAutomaton.ENDS_AT_HEAD)
                    .count()
                == 1
            && Arrays.stream(step.arrivals)
                .allMatch(
                    a ->
                        a.next == EdgeAutomaton.ENDS_AT_HEAD
                            || (a.next >= 0 && best.isKeyOfEdge(step, a)));
    return fits ? new EarliestArrivalSweep(product, entered[0], best, ends) : null;
  }

  /** True once in a search, when it has so many labels. */
  boolean isDue(int labels) {
    if (asked || labels <= due) {
      return false;
    }
    asked = true;
    Product.Step step = product.steps[state][0];
    return step.isUnguarded() && Arrays.stream(step.arrivals).allMatch(a -> a.guards.length == 0);
  }

  /** Finishes the search and adds its new ends to a list; false if the edges are not sorted yet. */
  boolean run(IntList ends) {
    EdgeStream stream =
        product.steps[state][0].edges().stream(product.run.tuning().lowThresholds());
    if (stream == null) {
      return false;
    }
    swept = true;
    product.run.tick(stream.keys.length);
    boolean falling = arrivals.key.highIsBetter();
    int size = stream.keys.length;
    // In blocks, which the JIT compiler optimises sooner and better than one long loop.
    for (int done = 0; done < size; done += 1 << 12) {
      int count = Math.min(1 << 12, size - done);
      sweep(stream, falling ? size - 1 - done : done, count, falling, ends);
    }
    return true;
  }

  private void sweep(EdgeStream stream, int first, int count, boolean falling, IntList ends) {
    long[] arrival = arrivals.scores();
    long[] keys = stream.keys;
    int[] tails = stream.tails;
    int[] heads = stream.heads;
    Bits reached = atEnds.seen;
    long flip = falling ? -1 : 0;
    int stride = falling ? -1 : 1;
    for (int n = 0, i = first; n < count; n++, i += stride) {
      int head = heads[i];
      // Once the sweep has passed a node's arrival, no later edge can improve it.
      if (!settled.get(head)) {
        long score = keys[i] ^ flip;
        if (arrival[tails[i]] < score) {
          arrival[head] = Math.min(arrival[head], score);
          settled.set(head);
          if (!reached.get(head)) {
            reached.set(head);
            ends.add(head);
          }
        }
      }
    }
  }

  /** Undoes its arrivals, and returns whether there were any. */
  boolean forget() {
    boolean any = swept;
    if (swept) {
      Arrays.fill(arrivals.scores(), LabelTable.Best.UNSEEN);
      settled.fill(0, product.graph.nodeCount(), false);
    }
    swept = false;
    asked = false;
    return any;
  }
}
