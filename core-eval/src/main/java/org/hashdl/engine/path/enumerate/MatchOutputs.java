package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.enumerate.DeterminizedProduct.State;
import org.hashdl.engine.path.interpret.MarkSets;
import org.hashdl.engine.store.ElementList;
import org.hashdl.graph.Graph;
import org.hashdl.plan.PathQuery;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** Extracts from one match the elements, lists and paths that the query binds to variables. */
final class MatchOutputs {
  private MatchOutputs() {}

  static Value of(PathQuery.Output output, List<State> match, MarkSets marks, Graph graph) {
    return switch (output.shape()) {
      case ELEMENT -> last(marked(output.name(), match, marks, graph));
      case LIST -> new Value.Array(marked(output.name(), match, marks, graph));
      case COUNT -> Value.of(1);
      case PATH -> walk(match, graph);
      case SUBPATH -> last(subpaths(output.name(), match, marks, graph));
      case SUBPATHS -> new Value.Array(subpaths(output.name(), match, marks, graph));
    };
  }

  private static List<Value> marked(String mark, List<State> match, MarkSets marks, Graph graph) {
    IntArrayList elements = new IntArrayList();
    for (State state : match) {
      for (int times = marks.count(state.marks, mark); times > 0; times--) {
        elements.add(state.element);
      }
    }
    return new ElementList<>(graph, elements.toIntArray(), Value.class);
  }

  private static List<Value> subpaths(String name, List<State> match, MarkSets marks, Graph graph) {
    List<Value> subpaths = new ArrayList<>();
    int opened = 0;
    for (int place = 0; place < match.size(); place++) {
      int here = match.get(place).marks;
      if (marks.count(here, ObservedMarks.closing(name)) > 0) {
        subpaths.add(walk(match.subList(opened, place + 1), graph));
      }
      for (int times = marks.count(here, ObservedMarks.single(name)); times > 0; times--) {
        subpaths.add(walk(match.subList(place, place + 1), graph));
      }
      if (marks.count(here, ObservedMarks.opening(name)) > 0) {
        opened = place;
      }
    }
    return subpaths;
  }

  private static Value walk(List<State> determinized, Graph graph) {
    int[] indexes = new int[determinized.size()];
    Arrays.setAll(indexes, place -> determinized.get(place).element);
    return new Value.Walk(new ElementList<>(graph, indexes, Element.class));
  }

  private static Value last(List<Value> values) {
    return values.isEmpty() ? Value.NULL : values.get(values.size() - 1);
  }
}
