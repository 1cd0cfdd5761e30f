package org.hashdl.engine.path.reach;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hashdl.engine.index.EdgeStream;
import org.hashdl.engine.index.SortKeys;

/**
 * Temporal reachability with a bounded waiting time, in one pass over all edges in the order of
 * their sort keys (their times). It requires a transition that leads back to its own state, and
 * whose edge must come strictly after the previous one but not too long after. To decide whether an
 * edge can be taken, it is then enough to know the latest earlier arrival at the node it leaves.
 */
final class WindowSweep {
  private static final long NEVER = Long.MIN_VALUE;

  /** Takes an edge that the sweep has found open. */
  @FunctionalInterface
  interface Sink {
    void taken(int edge, int head);
  }

  private final long[] latestKey;
  private final int[] latestEdge;

  WindowSweep(int nodeCount) {
    latestKey = new long[nodeCount];
    latestEdge = new int[nodeCount];
    Arrays.fill(latestKey, NEVER);
  }

  /** Sweeps from arrivals that are given as nodes and the edges that led to them. */
  void run(TransitionEdges transition, EdgeStream stream, IntList nodes, IntList edges, Sink sink) {
    SortKeys order = Objects.requireNonNull(transition.keys);
    long[] seedKeys = edges.intStream().mapToLong(order::of).toArray();
    int[] seeds = IntStream.range(0, seedKeys.length).toArray();
    IntArrays.quickSort(seeds, (a, b) -> Long.compare(seedKeys[a], seedKeys[b]));
    int nextSeed = 0;
    // An arrival opens nothing with its own key, so it waits until the key changes.
    IntArrayList tied = new IntArrayList();
    long[] keys = stream.keys;
    for (int i = 0; i < keys.length; i++) {
      if (!tied.isEmpty() && keys[i] != keys[i - 1]) {
        for (int j = 0; j < tied.size(); j++) {
          arrive(stream.heads[tied.getInt(j)], stream.edges[tied.getInt(j)], keys[i - 1]);
        }
        tied.clear();
      }
      for (; nextSeed < seeds.length && seedKeys[seeds[nextSeed]] < keys[i]; nextSeed++) {
        arrive(
            nodes.getInt(seeds[nextSeed]),
            edges.getInt(seeds[nextSeed]),
            seedKeys[seeds[nextSeed]]);
      }
      int tail = stream.tails[i];
      if (latestKey[tail] != NEVER
          && transition.allows(tail, latestEdge[tail], latestKey[tail], stream, i)) {
        tied.add(i);
        sink.taken(stream.edges[i], stream.heads[i]);
      }
    }
  }

  private void arrive(int node, int edge, long key) {
    if (key > latestKey[node]) {
      latestKey[node] = key;
      latestEdge[node] = edge;
    }
  }
}
