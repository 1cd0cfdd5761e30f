package org.hashdl.plan;

import java.util.EnumSet;
import java.util.Set;

/** A way to walk an edge. */
public enum Direction {
  /** A directed edge, from source to target. */
  FORWARD,
  /** A directed edge, from target to source. */
  BACKWARD,
  /** An undirected edge, either way. */
  UNDIRECTED;

  /** The same ways, seen from the other end of the edge. */
  public static Set<Direction> opposites(Set<Direction> directions) {
    Set<Direction> opposites = EnumSet.noneOf(Direction.class);
    directions.forEach(
        way -> opposites.add(way == UNDIRECTED ? way : way == FORWARD ? BACKWARD : FORWARD));
    return opposites;
  }
}
