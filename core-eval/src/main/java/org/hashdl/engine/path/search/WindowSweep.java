package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.index.EdgeStream;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.KeyRange;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Reachability with a bounded waiting time: a key has to strictly rise, but by no more than a
 * constant. To decide on an edge, it is enough to know the latest earlier arrival at its tail.
 */
final class WindowSweep extends EdgeSweep {
  private static final long NEVER = Long.MIN_VALUE;

  /** With keys and a window below this, adding them cannot overflow. */
  private static final long WIDEST = 1L << 62;

  private final SortKeys keys;
  private final long window;

  /**
   * By node, the key of its latest arrival, and the one before that for edges with that same key.
   */
  private long[] latest = new long[0];

  private WindowSweep(
      Product product, Product.Step step, LabelTable.Visited atEnds, SortKeys keys, long window) {
    super(product, step, atEnds);
    this.keys = keys;
    this.window = window;
  }

  static @Nullable EdgeSweep of(Product product, Product.Step step, LabelTable.Visited atEnds) {
    EdgeRange range = step.range;
    KeyRange.Limit rising =
        Progress.limitsByPrevious(product, step)
            .filter(limit -> limit.strict() && !limit.upper())
            .findAny()
            .orElse(null);
    if (range == null || rising == null || range.limits.limits().size() != 2) {
      return null;
    }
    KeyRange.Limit other = range.limits.limits().get(1 - range.limits.limits().indexOf(rising));
    List<Expr> terms = new ArrayList<>(other.added());
    if (terms.size() == 1
        && terms.get(0) instanceof Expr.Call sum
        && sum.function() == Builtin.ADD) {
      terms = new ArrayList<>(sum.operands());
    }
    if (!other.upper()
        || !other.subtracted().isEmpty()
        || !terms.remove(rising.added().get(0))
        || terms.size() != 1
        || !ExpressionCompiler.isConstant(terms.get(0))) {
      return null;
    }
    Value width = ExpressionCompiler.compile(terms.get(0), product.scope).evaluateOrNull();
    ValueType type = range.keys.type();
    long window =
        (width == null || (type != ValueType.INTEGER && type != ValueType.DATETIME))
            ? Encoding.OTHER
            : (type == ValueType.INTEGER ? Encoding.INTEGER : Encoding.DURATION).encode(width);
    return (window > 0 && window < WIDEST)
        ? new WindowSweep(product, step, atEnds, range.keys, other.strict() ? window - 1 : window)
        : null;
  }

  @Override
  void sweep(EdgeStream stream, Labels labels, IntList ends) {
    latest = new long[2 * product.graph.nodeCount()];
    Arrays.fill(latest, NEVER);
    int[] seeds =
        IntStream.range(0, labels.size())
            .filter(label -> labels.arrival(label).next == step.state)
            .toArray();
    long[] seedKeys =
        Arrays.stream(seeds).mapToLong(label -> keys.of(labels.edge(label))).toArray();
    int[] order = IntStream.range(0, seeds.length).toArray();
    LongArrays.radixSortIndirect(order, seedKeys, false);
    int done = 0;
    for (int seed : order) {
      done = sweepUpTo(stream, done, seedKeys[seed], ends);
      arrive(labels.head(seeds[seed]), seedKeys[seed]);
    }
    sweepUpTo(stream, done, Long.MAX_VALUE, ends);
  }

  /** Takes the edges from a place on whose keys are below a limit, and returns the next place. */
  private int sweepUpTo(EdgeStream stream, int from, long limit, IntList ends) {
    int place = from;
    while (place < stream.keys.length && stream.keys[place] < limit) {
      place = sweepBlock(stream, place, Math.min(stream.keys.length, place + BLOCK), limit, ends);
    }
    return place;
  }

  private int sweepBlock(EdgeStream stream, int from, int to, long limit, IntList ends) {
    int place = from;
    for (; place < to && stream.keys[place] < limit; place++) {
      long key = stream.keys[place];
      int at = 2 * stream.tails[place];
      long before = latest[at] < key ? latest[at] : latest[at + 1];
      if (before != NEVER && Long.compareUnsigned(key - before, window) <= 0) {
        arrive(stream.heads[place], key);
        reach(stream.heads[place], ends);
      }
    }
    return place;
  }

  /** Precondition: no arrival so far has a greater key. */
  private void arrive(int node, long key) {
    if (key > latest[2 * node]) {
      latest[2 * node + 1] = latest[2 * node];
      latest[2 * node] = key;
    }
  }

  @Override
  void undo() {
    latest = new long[0];
  }
}
