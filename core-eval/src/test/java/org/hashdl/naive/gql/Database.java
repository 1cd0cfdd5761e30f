package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.naive.RandomGraphs.Sample;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The graphs of a run, which queries switch between and add to. */
final class Database {
  /**
   * A node, or an edge if it has ends.
   *
   * @param spellings its graph's other names for the keys of its kind
   * @param origins the row that created it
   */
  record Item(
      Element id,
      Set<String> labels,
      Map<String, Value> properties,
      List<Element> ends,
      boolean directed,
      Map<String, String> spellings,
      Map<String, Value> origins) {
    boolean isNode() {
      return ends.isEmpty();
    }

    Value property(String key) {
      return properties.getOrDefault(spellings.getOrDefault(key, key), Value.NULL);
    }
  }

  /** What patterns see of one graph. */
  record Contents(Sample input, List<Item> nodes, List<Item> edges) {
    List<Item> elements() {
      return Stream.concat(nodes.stream(), edges.stream()).toList();
    }
  }

  private final Function<String, Sample> inputs;
  private final Map<String, Contents> graphs = new HashMap<>();
  private final Map<Element, Item> items = new HashMap<>();
  private final Map<Element, String> homes = new HashMap<>();
  private final List<Item> unseen = new ArrayList<>();
  private final Set<Element> added = new HashSet<>();
  private final Set<Element> temporary = new HashSet<>();

  /** The name of the graph in use; that of the home graph is empty. */
  String inUse = "";

  Database(Function<String, Sample> inputs) {
    this.inputs = inputs;
  }

  Contents current() {
    return graphs.computeIfAbsent(inUse, this::load);
  }

  /** What is known of a value, if it is a node or an edge. */
  @Nullable Item find(Value value) {
    return value instanceof Element ? items.get(value) : null;
  }

  Item get(Element element) {
    return Objects.requireNonNull(items.get(element));
  }

  boolean isNodeInUse(Value value) {
    return value instanceof Element element
        && get(element).isNode()
        && inUse.equals(homes.get(element));
  }

  /** Whether a query has made it, so that its id depends on the order of rows. */
  boolean isAdded(Value value) {
    return added.contains(value);
  }

  /** Makes an element that ends with the query, and that patterns see after {@link #publish}. */
  Element add(
      Set<String> labels,
      Map<String, Value> properties,
      List<Element> ends,
      boolean directed,
      Map<String, Value> origins) {
    ElementKind kind = ends.isEmpty() ? ElementKind.NODE : ElementKind.EDGE;
    Map<String, String> spellings = current().input().spellings().getOrDefault(kind, Map.of());
    Map<String, Value> stored = new LinkedHashMap<>();
    properties.forEach((key, value) -> stored.put(spellings.getOrDefault(key, key), value));
    stored.values().removeIf(value -> value == Value.NULL);
    Element id = new Element(freeId(ends.isEmpty() ? "_n" : "_e"), -1);
    Item item = new Item(id, labels, stored, ends, directed, spellings, origins);
    items.put(id, item);
    homes.put(id, inUse);
    unseen.add(item);
    added.add(id);
    temporary.add(id);
    return id;
  }

  void publish() {
    for (Item item : unseen) {
      Contents home = Objects.requireNonNull(graphs.get(homes.get(item.id())));
      (item.isNode() ? home.nodes() : home.edges()).add(item);
    }
    unseen.clear();
  }

  /** Makes an element outlast its query, and an edge's ends with it. */
  void keep(Element element) {
    temporary.remove(element);
    get(element).ends().forEach(temporary::remove);
  }

  void endQuery() {
    for (Contents graph : graphs.values()) {
      graph.nodes().removeIf(item -> temporary.contains(item.id()));
      graph.edges().removeIf(item -> temporary.contains(item.id()));
    }
    homes.keySet().removeAll(temporary);
    temporary.clear();
  }

  private String freeId(String prefix) {
    Set<String> taken = new HashSet<>();
    homes.forEach((element, home) -> taken.add(home.equals(inUse) ? element.id() : ""));
    int number = 1;
    while (taken.contains(prefix + number)) {
      number++;
    }
    return prefix + number;
  }

  private Contents load(String name) {
    Sample input = inputs.apply(name);
    Contents contents = new Contents(input, new ArrayList<>(), new ArrayList<>());
    for (Item item : itemsOf(input)) {
      items.put(item.id(), item);
      homes.put(item.id(), name);
      (item.isNode() ? contents.nodes() : contents.edges()).add(item);
    }
    return contents;
  }

  static List<Item> itemsOf(Sample input) {
    Graph graph = input.graph();
    List<Item> all = new ArrayList<>();
    for (int i = 0; i < graph.size(); i++) {
      all.add(
          new Item(
              graph.element(i),
              graph.labels(i),
              graph.properties(i),
              graph.isNode(i)
                  ? List.of()
                  : List.of(graph.element(graph.source(i)), graph.element(graph.target(i))),
              graph.isNode(i) || graph.isDirected(i),
              input.spellings().getOrDefault(graph.kind(i), Map.of()),
              Map.of()));
    }
    return all;
  }
}
