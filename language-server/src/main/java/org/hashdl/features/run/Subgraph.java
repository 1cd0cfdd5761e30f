package org.hashdl.features.run;

import java.util.List;

/**
 * A subgraph for the panel to draw. It has both ends of each of its edges.
 *
 * @param truncated whether elements were left out to keep it small
 */
public record Subgraph(List<Node> nodes, List<Edge> edges, boolean truncated) {
  /** A node with all that it carries. */
  public record Node(String id, List<String> labels, List<Property> properties) {}

  /** An edge with all that it carries. */
  public record Edge(
      String id,
      String source,
      String target,
      boolean directed,
      List<String> labels,
      List<Property> properties) {}

  /** A property, whose value is text so that no client can round it. */
  public record Property(String key, String type, String text) {}
}
