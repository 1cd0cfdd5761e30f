package org.hashdl.graph;

/** The edges at each node, in compressed rows and in the graph's order. */
public final class Adjacency {
  private final int[] starts;
  private final int[] edges;

  /** Groups edges by the node that {@code ends} gives for each. */
  Adjacency(int nodeCount, int[] ends) {
    starts = new int[nodeCount + 1];
    for (int node : ends) {
      starts[node + 1]++;
    }
    for (int node = 0; node < nodeCount; node++) {
      starts[node + 1] += starts[node];
    }
    int[] next = starts.clone();
    edges = new int[ends.length];
    for (int row = 0; row < ends.length; row++) {
      edges[next[ends[row]]++] = nodeCount + row;
    }
  }

  public int start(int node) {
    return starts[node];
  }

  public int end(int node) {
    return starts[node + 1];
  }

  /** The edge at a place between {@link #start} and {@link #end}. */
  public int edge(int place) {
    return edges[place];
  }
}
