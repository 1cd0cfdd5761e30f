package org.hashdl.graph;

/** What an element is within one graph. */
public enum ElementKind {
  NODE,
  EDGE;

  public String noun() {
    return this == NODE ? "node" : "edge";
  }
}
