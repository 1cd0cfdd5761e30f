package org.hashdl.engine.path.reach;

import org.hashdl.engine.index.EdgeStream;

/**
 * The one-pass earliest-arrival algorithm for temporal graphs: it scans all edges in the order of
 * their sort keys (their times). It requires a transition that leads back to its own state, and
 * whose only condition is that an edge's key exceed the previous edge's by at least {@code gap}.
 */
final class EarliestArrivalSweep {
  /** Told of each arrival that is earlier than the node's best so far, which it must record. */
  @FunctionalInterface
  interface Sink {
    /** After a tie, the sweep may have passed an edge that this arrival opens. */
    void arrive(int node, long key, boolean afterTie);
  }

  private EarliestArrivalSweep() {}

  static void run(EdgeStream stream, int gap, long[] arrival, Sink sink) {
    long[] sorted = stream.keys;
    int[] tails = stream.tails;
    int[] heads = stream.heads;
    // Once the sweep has passed a node's arrival, no later edge can improve it.
    boolean[] settled = new boolean[arrival.length];
    for (int i = 0; i < heads.length; i++) {
      int head = heads[i];
      if (settled[head]) {
        continue;
      }
      long key = sorted[i];
      if (key < arrival[head] && arrival[tails[i]] <= key - gap) {
        sink.arrive(head, key, gap == 0 && i > 0 && sorted[i - 1] == key);
      }
      settled[head] = key >= arrival[head];
    }
  }
}
