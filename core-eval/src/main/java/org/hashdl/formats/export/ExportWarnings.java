package org.hashdl.formats.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** Collects warnings about what a format cannot hold exactly, one for each kind of loss. */
final class ExportWarnings {
  private record Kind(String firstId, long count) {
    String where() {
      String times = count == 1 ? "at" : String.format(Locale.ROOT, "%,d times, first at", count);
      return " (" + times + " " + InputProblem.quote(firstId) + ")";
    }
  }

  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  void add(String what, String id) {
    kinds.merge(
        what, new Kind(id, 1), (known, next) -> new Kind(known.firstId(), known.count() + 1));
  }

  /** No format has values that are elements of the graph. */
  void addReferences(Graph graph) {
    for (ElementKind kind : ElementKind.values()) {
      for (String key : graph.keys(kind)) {
        if (graph.numbers(key, kind) == null) {
          String what =
              "elements and paths in " + InputProblem.quote(key) + " are written as records of ids";
          indexes(graph, kind)
              .filter(index -> refers(graph.property(index, key)))
              .forEach(index -> add(what, graph.id(index)));
        }
      }
    }
  }

  static IntStream indexes(Graph graph, ElementKind kind) {
    return kind == ElementKind.NODE
        ? IntStream.range(0, graph.nodeCount())
        : IntStream.range(graph.nodeCount(), graph.size());
  }

  private static boolean refers(Value value) {
    return value instanceof Element
        || value instanceof Value.Walk
        || (value instanceof Value.Array list
            && list.items().stream().anyMatch(ExportWarnings::refers))
        || (value instanceof Value.Struct record
            && record.fields().values().stream().anyMatch(ExportWarnings::refers));
  }

  List<String> messages() {
    return kinds.entrySet().stream().map(kind -> kind.getKey() + kind.getValue().where()).toList();
  }
}
