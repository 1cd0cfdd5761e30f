package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Chooses the nodes at which a path pattern is split into single edges and path searches, which can
 * then be joined in any order. A split must not produce one match twice, so where duplicates matter
 * it is made only at a node that the match determines: a named node, or one that is a fixed number
 * of edges away from a named element or an end of the path.
 */
final class SplitPoints {
  /** Without duplicates, a longer run of edges is cheaper as a search, which visits a node once. */
  private static final int MOST_HOPS_IN_A_RUN = 2;

  private SplitPoints() {}

  /**
   * The ascending indexes of the segments to cut at, the first and the last among them.
   *
   * @param anchored the nodes and edges that get a variable of their own
   */
  static List<Integer> choose(
      List<PathSegment> segments, Predicate<PathSegment> anchored, boolean duplicates) {
    int last = segments.size() - 1;
    List<Integer> cuts = new ArrayList<>(List.of(0));
    for (int node = 2; node <= last; node += 2) {
      if (node == last || segments.subList(node - 1, node + 2).stream().anyMatch(anchored)) {
        cutRun(segments, node, duplicates, cuts);
      }
    }
    return cuts;
  }

  /** Adds the cuts after the latest one, up to {@code end}. */
  private static void cutRun(
      List<PathSegment> segments, int end, boolean duplicates, List<Integer> cuts) {
    int start = cuts.get(cuts.size() - 1);
    int prefixEnd = start;
    while (prefixEnd < end && segments.get(prefixEnd + 1).isEdge()) {
      prefixEnd += 2;
    }
    int suffixStart = end;
    while (suffixStart > prefixEnd && segments.get(suffixStart - 1).isEdge()) {
      suffixStart -= 2;
    }
    boolean hops = duplicates || (prefixEnd == end && (end - start) / 2 <= MOST_HOPS_IN_A_RUN);
    for (int node = start + 2; node <= end; node += 2) {
      if (node == end || (hops && (node <= prefixEnd || node >= suffixStart))) {
        cuts.add(node);
      }
    }
  }
}
