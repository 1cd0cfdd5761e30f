package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.index.Timeline;

/**
 * One pass over a lane that leads back to its own station, and whose edges must follow the previous
 * one within a window. Of the arrivals before an edge, only the latest can open it.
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
  void run(Lane lane, Timeline timeline, IntList nodes, IntList edges, Sink sink) {
    SortKeys order = Objects.requireNonNull(lane.keys);
    long[] seedKeys = edges.intStream().mapToLong(order::of).toArray();
    int[] seeds = IntStream.range(0, seedKeys.length).toArray();
    IntArrays.quickSort(seeds, (a, b) -> Long.compare(seedKeys[a], seedKeys[b]));
    int nextSeed = 0;
    // An arrival opens nothing with its own key, so it waits until the key changes.
    IntArrayList tied = new IntArrayList();
    long[] keys = timeline.keys;
    for (int i = 0; i < keys.length; i++) {
      if (!tied.isEmpty() && keys[i] != keys[i - 1]) {
        for (int j = 0; j < tied.size(); j++) {
          arrive(timeline.heads[tied.getInt(j)], timeline.edges[tied.getInt(j)], keys[i - 1]);
        }
        tied.clear();
      }
      for (; nextSeed < seeds.length && seedKeys[seeds[nextSeed]] < keys[i]; nextSeed++) {
        arrive(
            nodes.getInt(seeds[nextSeed]),
            edges.getInt(seeds[nextSeed]),
            seedKeys[seeds[nextSeed]]);
      }
      int tail = timeline.tails[i];
      if (latestKey[tail] != NEVER
          && lane.allows(tail, latestEdge[tail], latestKey[tail], timeline, i)) {
        tied.add(i);
        sink.taken(timeline.edges[i], timeline.heads[i]);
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
