package org.hashdl.graph;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The ends of a graph's edges, and its adjacency lists, which are built on first use. */
final class Topology {
  final int nodeCount;
  final int[] sources;
  final int[] targets;
  final BitSet undirected;

  /** Outgoing, then incoming. An Adjacency has only final fields, so reading needs no lock. */
  private final @Nullable Adjacency[] lists = new Adjacency[2];

  Topology(int nodeCount, int[] sources, int[] targets, BitSet undirected) {
    this.nodeCount = nodeCount;
    this.sources = sources;
    this.targets = targets;
    this.undirected = undirected;
  }

  Adjacency adjacency(boolean outgoing) {
    Adjacency known = lists[outgoing ? 0 : 1];
    return known != null ? known : build(outgoing ? 0 : 1, outgoing ? sources : targets);
  }

  private synchronized Adjacency build(int side, int[] ends) {
    if (lists[side] == null) {
      lists[side] = new Adjacency(nodeCount, ends);
    }
    return lists[side];
  }
}
