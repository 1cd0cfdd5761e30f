package org.hashdl.engine.overlay;

import java.util.Set;
import org.hashdl.graph.Graph;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The kind, labels, properties and ends of one element, whether stored or newly created. */
public interface ElementData {
  boolean isNode();

  Set<String> labels();

  /** The value of a key, or {@link Value#NULL}. */
  Value property(String key);

  /** The ends of an edge; null for a node. */
  @Nullable Ends ends();

  /** The ends of an edge, as stored. */
  record Ends(Element source, Element target, boolean directed) {}

  /** An element of a finished graph. */
  record Stored(Graph graph, int index) implements ElementData {
    @Override
    public boolean isNode() {
      return graph.isNode(index);
    }

    @Override
    public Set<String> labels() {
      return graph.labels(index);
    }

    @Override
    public Value property(String key) {
      return graph.property(index, key);
    }

    @Override
    public @Nullable Ends ends() {
      return isNode()
          ? null
          : new Ends(
              graph.element(graph.source(index)),
              graph.element(graph.target(index)),
              graph.isDirected(index));
    }
  }

  /** An element that a query has made. */
  record Made(AddedTable table, int row) implements ElementData {
    @Override
    public boolean isNode() {
      return table.ofNodes;
    }

    @Override
    public Set<String> labels() {
      return table.labels;
    }

    @Override
    public Value property(String key) {
      return table.property(row, key);
    }

    @Override
    public @Nullable Ends ends() {
      return table.ends(row);
    }

    /** The value that {@code @} asks for by a name, or {@link Value#NULL}. */
    public Value origin(String name) {
      return table.origin(row, name);
    }
  }
}
