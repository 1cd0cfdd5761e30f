package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.hashdl.engine.index.EdgeStream;
import org.jspecify.annotations.Nullable;

/** The earliest arrival at every node, where a key only has to strictly rise, or strictly fall. */
final class EarliestArrivalSweep extends EdgeSweep {
  private final LabelTable.Best arrivals;
  private final Bits settled;

  private EarliestArrivalSweep(
      Product product, Product.Step step, LabelTable.Best arrivals, LabelTable.Visited atEnds) {
    super(product, step, atEnds);
    this.arrivals = arrivals;
    settled = new Bits(product.graph.nodeCount());
  }

  static @Nullable EdgeSweep of(
      Product product, Product.Step step, LabelTable.Best best, LabelTable.Visited atEnds) {
    boolean fits =
        step.range != null
            && step.range.limits.limits().size() == 1
            && Arrays.stream(step.arrivals).allMatch(a -> a.next < 0 || best.isKeyOfEdge(step, a));
    return fits ? new EarliestArrivalSweep(product, step, best, atEnds) : null;
  }

  @Override
  void sweep(EdgeStream stream, Labels labels, IntList ends) {
    boolean falling = arrivals.key.highIsBetter();
    int size = stream.keys.length;
    for (int done = 0; done < size; done += BLOCK) {
      sweepBlock(
          stream, falling ? size - 1 - done : done, Math.min(BLOCK, size - done), falling, ends);
    }
  }

  private void sweepBlock(EdgeStream stream, int first, int count, boolean falling, IntList ends) {
    long[] arrival = arrivals.scores();
    long[] keys = stream.keys;
    int[] tails = stream.tails;
    int[] heads = stream.heads;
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
          reach(head, ends);
        }
      }
    }
  }

  @Override
  void undo() {
    Arrays.fill(arrivals.scores(), LabelTable.Best.UNSEEN);
    settled.fill(0, product.graph.nodeCount(), false);
  }
}
