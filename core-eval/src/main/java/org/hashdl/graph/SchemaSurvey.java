package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/** Measures the schema of a graph. */
final class SchemaSurvey {
  private record Group(ElementKind kind, Set<String> labels) {}

  private SchemaSurvey() {}

  static Schema of(Graph graph) {
    Map<Group, IntArrayList> groups = new LinkedHashMap<>();
    for (int i = 0; i < graph.size(); i++) {
      groups
          .computeIfAbsent(new Group(graph.kind(i), graph.labels(i)), g -> new IntArrayList())
          .add(i);
    }
    List<Schema.Shape> shapes = new ArrayList<>();
    groups.forEach((group, members) -> shapes.add(shape(graph, group, members)));
    Map<LabelFilter, Boolean> acyclic = new ConcurrentHashMap<>();
    return new Schema(
        List.copyOf(shapes), filter -> acyclic.computeIfAbsent(filter, f -> isAcyclic(graph, f)));
  }

  private static Schema.Shape shape(Graph graph, Group group, IntArrayList members) {
    Map<String, Schema.Key> keys = new LinkedHashMap<>();
    for (String key : graph.keys(group.kind())) {
      long count = 0;
      Set<ValueType> types = EnumSet.noneOf(ValueType.class);
      Set<Value> samples = new LinkedHashSet<>();
      for (int i = 0; i < members.size(); i++) {
        Value value = graph.property(members.getInt(i), key);
        if (value != Value.NULL) {
          count++;
          types.add(ValueType.of(value));
          if (samples.size() < Schema.Key.SAMPLES) {
            samples.add(value);
          }
        }
      }
      if (count > 0) {
        keys.put(key, new Schema.Key(count, types, List.copyOf(samples)));
      }
    }
    return new Schema.Shape(group.kind(), group.labels(), keys, members.size(), false, false);
  }

  /** Peels off nodes without incoming edges; a cycle is what cannot be peeled. */
  private static boolean isAcyclic(Graph graph, LabelFilter filter) {
    IntPredicate passes = graph.having(filter);
    int[] waiting = new int[graph.nodeCount()];
    for (int edge = graph.nodeCount(); edge < graph.size(); edge++) {
      if (passes.test(edge)) {
        if (!graph.isDirected(edge)) {
          return false;
        }
        waiting[graph.target(edge)]++;
      }
    }
    IntArrayList peeled =
        IntArrayList.toList(IntStream.range(0, waiting.length).filter(n -> waiting[n] == 0));
    Adjacency out = graph.outgoing();
    for (int i = 0; i < peeled.size(); i++) {
      int node = peeled.getInt(i);
      for (int place = out.start(node); place < out.end(node); place++) {
        int edge = out.edge(place);
        if (passes.test(edge) && --waiting[graph.target(edge)] == 0) {
          peeled.add(graph.target(edge));
        }
      }
    }
    return peeled.size() == waiting.length;
  }
}
