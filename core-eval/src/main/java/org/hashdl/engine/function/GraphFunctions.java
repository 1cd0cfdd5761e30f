package org.hashdl.engine.function;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hashdl.engine.overlay.ElementData;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** GQL's functions of elements and paths, which ask the graphs that hold them. */
public record GraphFunctions(WorkingGraph working) {

  public Value field(Value owner, String key) {
    if (owner instanceof Element) {
      ElementData facts = working.find(owner);
      return facts == null ? Value.NULL : facts.property(key);
    }
    if (owner instanceof Value.Struct struct) {
      return struct.fields().getOrDefault(key, Value.NULL);
    }
    if (owner instanceof Value.Array list) {
      return each(list, item -> field(item, key));
    }
    throw ValueError.expected("a node, an edge or a record before `." + key + "`", owner);
  }

  public Value propertyExists(Value owner, Value key) {
    if (owner instanceof Value.Struct struct) {
      return Value.of(struct.fields().containsKey(ArgumentTypes.string(key)));
    }
    return Value.of(field(ArgumentTypes.element(owner), ArgumentTypes.string(key)) != Value.NULL);
  }

  public Value origin(Value owner, Value name) {
    if (owner instanceof Value.Array list) {
      return each(list, item -> origin(item, name));
    }
    return working.find(owner) instanceof ElementData.Made made
        ? made.origin(ArgumentTypes.string(name))
        : Value.NULL;
  }

  public Value end(Value owner, boolean source) {
    if (owner instanceof Value.Array list) {
      return each(list, item -> end(item, source));
    }
    ElementData.Ends ends = endsOf(owner);
    if (ends == null) {
      return field(owner, source ? "source" : "destination");
    }
    return source ? ends.source() : ends.target();
  }

  public Value isDirected(Value edge) {
    return Value.of(edge(edge).directed());
  }

  /** An undirected edge has neither a source nor a destination. */
  public Value isEnd(Value node, Value edge, boolean source) {
    requireNode(node);
    ElementData.Ends ends = edge(edge);
    return Value.of(ends.directed() && node == (source ? ends.source() : ends.target()));
  }

  public static int distinctElements(List<Value> values) {
    return (int) values.stream().map(ArgumentTypes::element).distinct().count();
  }

  public Value edgeDisjoint(Value a, Value b) {
    Set<Element> first = new HashSet<>(elementsOf(a));
    return Value.of(elementsOf(b).stream().noneMatch(e -> first.contains(e) && endsOf(e) != null));
  }

  public Value path(List<Value> items) {
    if (items.size() % 2 == 0) {
      throw ValueError.invalid(() -> "a path has nodes and edges in turn, from a node to a node");
    }
    requireNode(items.get(0));
    for (int i = 1; i < items.size(); i += 2) {
      Value from = items.get(i - 1);
      Value edge = items.get(i);
      Value to = items.get(i + 1);
      ElementData.Ends ends = edge(edge);
      requireNode(to);
      if (!(from == ends.source() && to == ends.target())
          && !(from == ends.target() && to == ends.source())) {
        throw ValueError.invalid(
            () -> "the edge `" + edge + "` does not connect `" + from + "` and `" + to + "`");
      }
    }
    return new Value.Walk(items.stream().map(ArgumentTypes::element).toList());
  }

  /** Under {@code COLLAPSE} a path may start with an edge. */
  public Value pathLength(Value path) {
    List<Element> elements = ArgumentTypes.path(path);
    boolean edgeFirst = !elements.isEmpty() && endsOf(elements.get(0)) != null;
    return Value.of((elements.size() + (edgeFirst ? 1 : 0)) / 2);
  }

  private static List<Element> elementsOf(Value edgeOrPath) {
    return edgeOrPath instanceof Element edge ? List.of(edge) : ArgumentTypes.path(edgeOrPath);
  }

  private static Value each(Value.Array list, UnaryOperator<Value> function) {
    return new Value.Array(
        list.items().stream()
            .map(item -> item == Value.NULL ? item : function.apply(item))
            .toList());
  }

  private ElementData.@Nullable Ends endsOf(Value value) {
    ElementData facts = working.find(value);
    return facts == null ? null : facts.ends();
  }

  private ElementData.Ends edge(Value value) {
    ElementData.Ends ends = endsOf(value);
    if (ends == null) {
      throw ValueError.expected("an edge", value);
    }
    return ends;
  }

  private void requireNode(Value value) {
    ElementData facts = working.find(value);
    if (facts == null || !facts.isNode()) {
      throw ValueError.expected("a node", value);
    }
  }
}
