package org.hashdl.plan;

/** A way to walk an edge. */
public enum Direction {
  /** A directed edge, from source to target. */
  FORWARD,
  /** A directed edge, from target to source. */
  BACKWARD,
  /** An undirected edge, either way. */
  UNDIRECTED
}
