package org.hashdl.engine.overlay;

import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;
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

  /**
   * An element that a query has made.
   *
   * @param origins the values that {@code @} can ask for
   * @param aliases as {@link Graph#aliases} gives them
   */
  record Made(
      Set<String> labels,
      Map<String, Value> properties,
      @Nullable Ends ends,
      Map<String, Value> origins,
      Map<String, String> aliases)
      implements ElementData {
    public Made(
        Set<String> labels,
        Map<String, Value> properties,
        @Nullable Ends ends,
        Map<String, Value> origins) {
      this(labels, properties, ends, origins, Map.of());
    }

    /**
     * As an element of a graph, whose keys it takes for their other spellings, unless it has both.
     */
    Made in(Graph graph) {
      Map<String, String> spellings = graph.aliases(isNode() ? ElementKind.NODE : ElementKind.EDGE);
      if (spellings.isEmpty()) {
        return this;
      }
      Map<String, Value> own = new Object2ObjectArrayMap<>(properties.size());
      properties.forEach(
          (spelling, value) -> {
            String key = spellings.getOrDefault(spelling, spelling);
            own.put(properties.containsKey(key) || own.containsKey(key) ? spelling : key, value);
          });
      return new Made(labels, own, ends, origins, spellings);
    }

    @Override
    public boolean isNode() {
      return ends == null;
    }

    @Override
    public Value property(String key) {
      Value value = properties.get(key);
      return value != null
          ? value
          : properties.getOrDefault(aliases.getOrDefault(key, key), Value.NULL);
    }
  }
}
