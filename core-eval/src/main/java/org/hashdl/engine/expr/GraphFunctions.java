package org.hashdl.engine.expr;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hashdl.engine.WorkingGraph;
import org.hashdl.engine.edit.ElementFacts;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** GQL's functions of elements and paths, which ask the graphs that hold them. */
record GraphFunctions(WorkingGraph working) {

  Value field(Value owner, String key) {
    if (owner instanceof Element) {
      ElementFacts facts = working.find(owner);
      return facts == null ? Value.NULL : facts.property(key);
    }
    if (owner instanceof Value.Struct struct) {
      return struct.fields().getOrDefault(key, Value.NULL);
    }
    if (owner instanceof Value.Array list) {
      return each(list, item -> field(item, key));
    }
    throw Fault.expected("a node, an edge or a record before `." + key + "`", owner);
  }

  Value propertyExists(Value owner, Value key) {
    if (owner instanceof Value.Struct struct) {
      return Value.of(struct.fields().containsKey(Arguments.string(key)));
    }
    return Value.of(field(Arguments.element(owner), Arguments.string(key)) != Value.NULL);
  }

  Value origin(Value owner, Value name) {
    if (owner instanceof Value.Array list) {
      return each(list, item -> origin(item, name));
    }
    return working.find(owner) instanceof ElementFacts.Made made
        ? made.origins().getOrDefault(Arguments.string(name), Value.NULL)
        : Value.NULL;
  }

  Value end(Value owner, boolean source) {
    if (owner instanceof Value.Array list) {
      return each(list, item -> end(item, source));
    }
    ElementFacts.Ends ends = endsOf(owner);
    if (ends == null) {
      return field(owner, source ? "source" : "destination");
    }
    return source ? ends.source() : ends.target();
  }

  Value isDirected(Value edge) {
    return Value.of(edge(edge).directed());
  }

  /** An undirected edge has neither a source nor a destination. */
  Value isEnd(Value node, Value edge, boolean source) {
    requireNode(node);
    ElementFacts.Ends ends = edge(edge);
    return Value.of(ends.directed() && node == (source ? ends.source() : ends.target()));
  }

  static int distinctElements(List<Value> values) {
    return (int) values.stream().map(Arguments::element).distinct().count();
  }

  Value edgeDisjoint(Value a, Value b) {
    Set<Element> first = new HashSet<>(elementsOf(a));
    return Value.of(elementsOf(b).stream().noneMatch(e -> first.contains(e) && endsOf(e) != null));
  }

  Value path(List<Value> items) {
    if (items.size() % 2 == 0) {
      throw Fault.invalid(() -> "a path has nodes and edges in turn, from a node to a node");
    }
    requireNode(items.get(0));
    for (int i = 1; i < items.size(); i += 2) {
      Value from = items.get(i - 1);
      Value edge = items.get(i);
      Value to = items.get(i + 1);
      ElementFacts.Ends ends = edge(edge);
      requireNode(to);
      if (!(from == ends.source() && to == ends.target())
          && !(from == ends.target() && to == ends.source())) {
        throw Fault.invalid(
            () -> "the edge `" + edge + "` does not connect `" + from + "` and `" + to + "`");
      }
    }
    return new Value.Walk(items.stream().map(Arguments::element).toList());
  }

  /** Under {@code COLLAPSE} a path may start with an edge. */
  Value pathLength(Value path) {
    List<Element> elements = Arguments.path(path);
    boolean edgeFirst = !elements.isEmpty() && endsOf(elements.get(0)) != null;
    return Value.of((elements.size() + (edgeFirst ? 1 : 0)) / 2);
  }

  private static List<Element> elementsOf(Value edgeOrPath) {
    return edgeOrPath instanceof Element edge ? List.of(edge) : Arguments.path(edgeOrPath);
  }

  private static Value each(Value.Array list, UnaryOperator<Value> function) {
    return new Value.Array(
        list.items().stream()
            .map(item -> item == Value.NULL ? item : function.apply(item))
            .toList());
  }

  private ElementFacts.@Nullable Ends endsOf(Value value) {
    ElementFacts facts = working.find(value);
    return facts == null ? null : facts.ends();
  }

  private ElementFacts.Ends edge(Value value) {
    ElementFacts.Ends ends = endsOf(value);
    if (ends == null) {
      throw Fault.expected("an edge", value);
    }
    return ends;
  }

  private void requireNode(Value value) {
    ElementFacts facts = working.find(value);
    if (facts == null || !facts.isNode()) {
      throw Fault.expected("a node", value);
    }
  }
}
