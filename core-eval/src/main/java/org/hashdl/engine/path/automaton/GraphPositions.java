package org.hashdl.engine.path.automaton;

import java.util.EnumSet;
import java.util.Set;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Direction;

/**
 * Where a search stands: on a node, or on an edge that it walks one way. A position is the
 * element's index, plus the number of edges if the edge is walked from its target.
 */
public record GraphPositions(Graph graph, int size, int edgeCount) {
  public static final int FORWARD = 1;
  public static final int BACKWARD = 2;
  public static final int UNDIRECTED = 4;

  public GraphPositions(Graph graph) {
    this(graph, graph.size(), graph.edgeCount());
  }

  static int mask(Set<Direction> directions) {
    return (directions.contains(Direction.FORWARD) ? FORWARD : 0)
        | (directions.contains(Direction.BACKWARD) ? BACKWARD : 0)
        | (directions.contains(Direction.UNDIRECTED) ? UNDIRECTED : 0);
  }

  public static Set<Direction> directions(int mask) {
    Set<Direction> directions = EnumSet.allOf(Direction.class);
    directions.removeIf(direction -> (mask(Set.of(direction)) & mask) == 0);
    return directions;
  }

  static int opposite(int mask) {
    return (mask & UNDIRECTED) | (mask & FORWARD) << 1 | (mask & BACKWARD) >> 1;
  }

  public int count() {
    return size + edgeCount;
  }

  public int element(int position) {
    return position < size ? position : position - edgeCount;
  }

  /** The same element, walked the other way. */
  public int turned(int position) {
    if (graph.isNode(position)) {
      return position;
    }
    return position < size ? position + edgeCount : position - edgeCount;
  }

  /** The node that an edge position leads to. */
  public int head(int position) {
    return position < size ? graph.target(position) : graph.source(position - edgeCount);
  }

  /** The direction of an edge position, as a mask. */
  public int direction(int position) {
    if (!graph.isDirected(element(position))) {
      return UNDIRECTED;
    }
    return position < size ? FORWARD : BACKWARD;
  }
}
