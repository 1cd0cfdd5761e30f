package org.hashdl.graph;

/** Node or edge. The same element can be a node in one graph and an edge in another. */
public enum ElementKind {
  NODE,
  EDGE;

  public String noun() {
    return this == NODE ? "node" : "edge";
  }
}
