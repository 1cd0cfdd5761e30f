package org.hashdl.engine.runtime;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.overlay.ElementData;
import org.hashdl.engine.overlay.GraphOverlay;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The input graph of a run, loaded when it is first read. GQL's clauses switch and extend it. */
public final class WorkingGraph {
  /** A graph that a program names. It is loaded when it is first read. */
  public static final class Choice {
    private final @Nullable GraphReference reference;
    private @Nullable GraphOverlay graph;

    private Choice(@Nullable GraphReference reference) {
      this.reference = reference;
    }
  }

  private final Environment environment;
  private final Choice home;
  private final Map<String, Choice> named = new HashMap<>();

  /** By the graph as loaded, so that two names for one graph see the same additions. */
  private final Map<Graph, GraphOverlay> loaded = new LinkedHashMap<>();

  private Choice selected;

  WorkingGraph(Environment environment, @Nullable GraphReference input) {
    this.environment = environment;
    this.home = new Choice(input);
    this.selected = home;
  }

  /** The selected graph, as patterns see it now. */
  public Graph current() {
    return edited().view();
  }

  boolean isLoaded() {
    return selected.graph != null;
  }

  /** The selected graph, to add to. */
  public GraphOverlay edited() {
    if (selected.graph == null) {
      selected.graph =
          loaded.computeIfAbsent(environment.graph(selected.reference), GraphOverlay::new);
    }
    return selected.graph;
  }

  /** A graph as patterns would see it now, without selecting it. */
  public Graph view(Choice choice) {
    Choice before = select(choice);
    try {
      return current();
    } finally {
      selected = before;
    }
  }

  public Choice selected() {
    return selected;
  }

  /** The graph with this name; for null, the one that the run starts with. */
  public Choice choice(@Nullable GraphReference reference) {
    return reference == null
        ? home
        : named.computeIfAbsent(reference.text(), text -> new Choice(reference));
  }

  /** Selects a graph, and returns the one that was selected. */
  public Choice select(Choice choice) {
    Choice before = selected;
    selected = choice;
    return before;
  }

  /** The same rows, but a graph that they select is selected only while they are being made. */
  public Rows isolated(Rows rows) {
    return next -> {
      Choice outside = selected;
      try {
        return rows.forEach(() -> within(outside, next));
      } finally {
        selected = outside;
      }
    };
  }

  /** Runs an action with a graph selected. */
  public boolean within(Choice choice, BooleanSupplier action) {
    Choice before = select(choice);
    try {
      return action.getAsBoolean();
    } finally {
      selected = before;
    }
  }

  /** What its own graph says about a value, selected or not; null if it is no graph's element. */
  public @Nullable ElementData find(Value value) {
    if (value instanceof Element element) {
      for (GraphOverlay graph : loaded.values()) {
        ElementData facts = graph.find(element);
        if (facts != null) {
          return facts;
        }
      }
    }
    return null;
  }

  /** Makes a created element outlast its query; anything else does already. */
  public void keep(Element element) {
    loaded.values().forEach(graph -> graph.keep(element));
  }

  /** Lets patterns see all that has been added. */
  public void publish() {
    loaded.values().forEach(GraphOverlay::publish);
  }

  Value property(Element element, String key) {
    Value value = selected.graph == null ? null : selected.graph.property(element, key);
    if (value != null) {
      return value;
    }
    ElementData facts = find(element);
    return facts == null ? Value.NULL : facts.property(key);
  }

  /** The graphs that have been loaded so far, as they were read. */
  public List<Graph> inputs() {
    return List.copyOf(loaded.keySet());
  }

  /** The same graphs with all that has been added. Only for a query that has given its last row. */
  public List<Graph> withAdditions() {
    publish();
    return loaded.values().stream().map(GraphOverlay::view).toList();
  }

  /** Called after each query. */
  public void endQuery() {
    loaded.values().forEach(GraphOverlay::endQuery);
  }
}
