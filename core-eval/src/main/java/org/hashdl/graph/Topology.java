package org.hashdl.graph;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The ends of a graph's edges. The edges at each node are listed when they are first needed. */
final class Topology {
  final int nodeCount;
  final int[] sources;
  final int[] targets;
  final BitSet undirected;

  // An Adjacency has only final fields, so it may be read here without the lock.
  private @Nullable Adjacency outgoing;
  private @Nullable Adjacency incoming;

  Topology(int nodeCount, int[] sources, int[] targets, BitSet undirected) {
    this.nodeCount = nodeCount;
    this.sources = sources;
    this.targets = targets;
    this.undirected = undirected;
  }

  Adjacency outgoing() {
    Adjacency known = outgoing;
    return known != null ? known : listOutgoing();
  }

  Adjacency incoming() {
    Adjacency known = incoming;
    return known != null ? known : listIncoming();
  }

  private synchronized Adjacency listOutgoing() {
    if (outgoing == null) {
      outgoing = new Adjacency(nodeCount, sources);
    }
    return outgoing;
  }

  private synchronized Adjacency listIncoming() {
    if (incoming == null) {
      incoming = new Adjacency(nodeCount, targets);
    }
    return incoming;
  }
}
