package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The ends of a graph's edges, and its adjacency lists, which are built on first use. */
final class Topology {
  final int nodeCount;
  final int[] sources;
  final int[] targets;
  final BitSet undirected;

  /** The ends of the edges that were added later. */
  final int[] addedSources;

  final int[] addedTargets;

  /** Outgoing, then incoming. An Adjacency has only final fields, so reading needs no lock. */
  private final @Nullable Adjacency[] lists = new Adjacency[2];

  Topology(int nodeCount, int[] sources, int[] targets, BitSet undirected) {
    this(nodeCount, sources, targets, undirected, new int[0], new int[0]);
  }

  private Topology(
      int nodeCount,
      int[] sources,
      int[] targets,
      BitSet undirected,
      int[] addedSources,
      int[] addedTargets) {
    this.addedSources = addedSources;
    this.addedTargets = addedTargets;
    this.nodeCount = nodeCount;
    this.sources = sources;
    this.targets = targets;
    this.undirected = undirected;
  }

  /** The same with more edges. */
  Topology with(int nodes, IntList moreSources, IntList moreTargets, BitSet allUndirected) {
    return new Topology(
        nodes,
        sources,
        targets,
        allUndirected,
        concat(addedSources, moreSources.toIntArray()),
        concat(addedTargets, moreTargets.toIntArray()));
  }

  Adjacency adjacency(boolean outgoing) {
    Adjacency known = lists[outgoing ? 0 : 1];
    return known != null ? known : build(outgoing ? 0 : 1);
  }

  private synchronized Adjacency build(int side) {
    if (lists[side] == null) {
      lists[side] =
          new Adjacency(
              nodeCount, side == 0 ? concat(sources, addedSources) : concat(targets, addedTargets));
    }
    return lists[side];
  }

  private static int[] concat(int[] first, int[] second) {
    int[] all = second.length == 0 ? first : Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, all, first.length, second.length);
    return all;
  }
}
