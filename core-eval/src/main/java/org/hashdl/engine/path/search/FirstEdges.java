package org.hashdl.engine.path.search;

import java.util.Arrays;
import org.hashdl.engine.expr.RangeEvaluator;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.index.SortKeys;
import org.jspecify.annotations.Nullable;

/**
 * Tells without a search that no path begins at a node, since it has no edge in the range that the
 * first must be in. That spares most of the cost of searching from every node.
 */
final class FirstEdges {
  private record Range(AdjacencyIndex edges, long from, long to) {}

  /** Null if a path may need no edge. */
  private final Range @Nullable [] ranges;

  FirstEdges(Product product) {
    ranges =
        Arrays.stream(product.fromNode).anyMatch(arrival -> arrival.next < 0)
            ? null
            : Arrays.stream(product.fromNode)
                .flatMap(arrival -> Arrays.stream(product.steps[arrival.next]))
                .map(FirstEdges::rangeOf)
                .toArray(Range[]::new);
  }

  private static Range rangeOf(Product.Step step) {
    EdgeRange range = step.range;
    if (range == null || !range.limits.variables().isEmpty()) {
      return new Range(step.edges(), Long.MIN_VALUE, SortKeys.MISSING);
    }
    RangeEvaluator keys = range.evaluate();
    return new Range(step.edges(), keys.from, keys.to);
  }

  boolean mayLeave(int node) {
    if (ranges == null) {
      return true;
    }
    for (Range range : ranges) {
      AdjacencyIndex edges = range.edges();
      int end = edges.end(node);
      boolean sorted = edges.keys.length > 0;
      int first =
          sorted ? edges.firstFrom(edges.start(node), end, range.from()) : edges.start(node);
      if (first < end && (!sorted || edges.keys[first] < range.to())) {
        return true;
      }
    }
    return false;
  }
}
