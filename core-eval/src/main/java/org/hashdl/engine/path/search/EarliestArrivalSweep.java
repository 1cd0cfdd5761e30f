package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.hashdl.engine.index.EdgeStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that can be reached where a key only has to strictly rise, or strictly fall. A node is
 * a bit that is set once the pass has got to its earliest arrival, so the loop reads no key and has
 * no branch.
 */
final class EarliestArrivalSweep extends EdgeSweep {
  private final LabelTable.Best arrivals;
  private final boolean falling;

  /**
   * For each 64 nodes, those that a path may go on from, and then those that the pass has reached.
   */
  private final long[] bits;

  private int[] entered = IntArrays.EMPTY_ARRAY;

  private EarliestArrivalSweep(
      Product product, Product.Step step, LabelTable.Best arrivals, LabelTable.Visited atEnds) {
    super(product, step, atEnds);
    this.arrivals = arrivals;
    falling = arrivals.key.highIsBetter();
    bits = new long[2 * ((product.graph.nodeCount() >> 6) + 1)];
  }

  static @Nullable EdgeSweep of(
      Product product, Product.Step step, LabelTable.Best best, LabelTable.Visited atEnds) {
    boolean fits =
        step.range != null
            && step.range.limits.limits().size() == 1
            && Arrays.stream(step.arrivals).allMatch(a -> a.next < 0 || best.isKeyOfEdge(step, a));
    return fits ? new EarliestArrivalSweep(product, step, best, atEnds) : null;
  }

  /** Places count in the direction of the pass. */
  @Override
  void sweep(EdgeStream stream, Labels labels, IntList ends) {
    long[] scores = new long[labels.size()];
    long[] nodes = new long[scores.length];
    int seeds = 0;
    for (int label = 0; label < labels.size(); label++) {
      if (labels.arrival(label).next == step.state) {
        nodes[seeds] = labels.head(label);
        scores[seeds++] = arrivals.scores()[labels.head(label)];
      }
    }
    LongArrays.radixSort(scores, nodes, 0, seeds);
    int place = seeds == 0 ? stream.keys.length : firstAbove(stream, 0, scores[0]);
    int tie = 0;
    for (int seed = 0; seed < seeds; seed++) {
      bits[2 * (int) (nodes[seed] >> 6)] |= 1L << nodes[seed];
      int next =
          seed + 1 < seeds ? firstAbove(stream, place, scores[seed + 1]) : stream.keys.length;
      for (; tie < stream.ties.length && tieAt(stream, tie) < next; tie += 2) {
        if (tieAt(stream, tie) >= place) {
          follow(stream, place, tieAt(stream, tie));
          place = tieAt(stream, tie + 1);
          followAtOnce(stream, tieAt(stream, tie), place);
        }
      }
      follow(stream, place, next);
      place = next;
    }
    for (int word = 0; 2 * word < bits.length; word++) {
      reachAll(word, bits[2 * word + 1], ends);
    }
  }

  private int tieAt(EdgeStream stream, int index) {
    return falling
        ? stream.keys.length - stream.ties[stream.ties.length - 1 - index]
        : stream.ties[index];
  }

  private int indexOf(EdgeStream stream, int place) {
    return falling ? stream.keys.length - 1 - place : place;
  }

  /** From a place on, the first whose score is above the given one. It is likely to be near. */
  private int firstAbove(EdgeStream stream, int from, long score) {
    long flip = falling ? -1 : 0;
    int place = from;
    int stride = 1;
    for (boolean growing = true; stride > 0; stride = growing ? 2 * stride : stride / 2) {
      if (stride <= stream.keys.length - place
          && (stream.keys[indexOf(stream, place + stride - 1)] ^ flip) <= score) {
        place += stride;
      } else {
        growing = false;
      }
    }
    return place;
  }

  private void follow(EdgeStream stream, int from, int to) {
    for (int place = from; place < to; place += BLOCK) {
      follow(
          stream.tails,
          stream.heads,
          indexOf(stream, place),
          Math.min(BLOCK, to - place),
          falling ? -1 : 1,
          bits);
    }
  }

  private static void follow(
      int[] tails, int[] heads, int first, int count, int stride, long[] bits) {
    for (int n = 0, i = first; n < count; n++, i += stride) {
      int word = 2 * (heads[i] >> 6);
      long reached = ((bits[2 * (tails[i] >> 6)] >>> tails[i]) & 1) << heads[i];
      bits[word] |= reached;
      bits[word + 1] |= reached;
    }
  }

  /** For edges with one key, of which none may go on from where another has led. */
  private void followAtOnce(EdgeStream stream, int from, int to) {
    entered = IntArrays.grow(entered, to - from);
    int first = Math.min(indexOf(stream, from), indexOf(stream, to - 1));
    int count = 0;
    for (int i = first; i < first + to - from; i++) {
      entered[count] = stream.heads[i];
      count += (int) (bits[2 * (stream.tails[i] >> 6)] >>> stream.tails[i]) & 1;
    }
    for (int i = 0; i < count; i++) {
      bits[2 * (entered[i] >> 6)] |= 1L << entered[i];
      bits[2 * (entered[i] >> 6) + 1] |= 1L << entered[i];
    }
  }

  @Override
  void undo() {
    Arrays.fill(bits, 0);
  }
}
