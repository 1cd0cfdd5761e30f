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

/** Infers the schema of a graph by scanning its labels and columns. */
final class SchemaInference {
  private SchemaInference() {}

  /** What is known so far of one key among the elements with one set of labels. */
  private static final class KeyStatistics {
    /** A column of few different values is not searched to its end for samples. */
    private static final int ROWS_SAMPLED = 1000;

    private long count;
    private final Set<ValueType> types = EnumSet.noneOf(ValueType.class);
    private final Set<Value> samples = new LinkedHashSet<>();

    void see(Value value) {
      if (wantsSample()) {
        samples.add(value);
      }
      count++;
      types.add(ValueType.of(value));
    }

    boolean wantsSample() {
      return count < ROWS_SAMPLED && samples.size() < Schema.Key.SAMPLES;
    }
  }

  static Schema of(Graph graph) {
    List<Schema.Shape> shapes =
        new ArrayList<>(shapes(graph, ElementKind.NODE, 0, graph.nodeCount()));
    shapes.addAll(shapes(graph, ElementKind.EDGE, graph.nodeCount(), graph.edgeCount()));
    Map<LabelFilter, Boolean> acyclic = new ConcurrentHashMap<>();
    return new Schema(
        List.copyOf(shapes), filter -> acyclic.computeIfAbsent(filter, f -> isAcyclic(graph, f)));
  }

  private static List<Schema.Shape> shapes(Graph graph, ElementKind kind, int first, int rows) {
    LabelSets labelCodes = graph.labelling();
    int[] counts = new int[labelCodes.sets.size()];
    IntArrayList order = new IntArrayList();
    for (int index = first, end; index < first + rows; index = end) {
      int code = labelCodes.code(index);
      if (counts[code] == 0) {
        order.add(code);
      }
      end = labelCodes.endOfRun(index, first + rows);
      counts[code] += end - index;
    }
    Map<String, KeyStatistics[]> byKey = new LinkedHashMap<>();
    graph.columns(kind).forEach((key, column) -> byKey.put(key, stats(column, labelCodes, first)));
    Map<Integer, List<Schema.Ends>> ends =
        kind == ElementKind.EDGE ? EdgeEndsInference.of(graph) : Map.of();
    List<Schema.Shape> shapes = new ArrayList<>();
    for (int code : order.toIntArray()) {
      Map<String, Schema.Key> keys = new LinkedHashMap<>();
      for (Map.Entry<String, KeyStatistics[]> key : byKey.entrySet()) {
        KeyStatistics stats = key.getValue()[code];
        if (stats != null) {
          keys.put(
              key.getKey(), new Schema.Key(stats.count, stats.types, List.copyOf(stats.samples)));
        }
      }
      shapes.add(
          new Schema.Shape(
              kind,
              labelCodes.sets.get(code),
              keys,
              counts[code],
              false,
              false,
              graph.aliases(kind),
              ends.getOrDefault(code, List.of())));
    }
    return shapes;
  }

  private static KeyStatistics[] stats(Column column, LabelSets labelCodes, int first) {
    KeyStatistics[] byCode = new KeyStatistics[labelCodes.sets.size()];
    NumberColumn numbers = column instanceof NumberColumn held ? held : null;
    for (int row = 0, end = column.end(); row < end; row++) {
      int code = labelCodes.code(first + row);
      KeyStatistics stats = byCode[code];
      if (numbers != null && stats != null && !stats.wantsSample()) {
        int after = labelCodes.endOfRun(first + row, first + end) - first;
        stats.count += numbers.count(row, after);
        row = after - 1;
        continue;
      }
      Value value = column.get(row);
      if (value != Value.NULL) {
        byCode[code] = stats != null ? stats : new KeyStatistics();
        byCode[code].see(value);
      }
    }
    return byCode;
  }

  /** Kahn's topological sort, which reaches every node only if there is no cycle. */
  private static boolean isAcyclic(Graph graph, LabelFilter filter) {
    IntPredicate passes = graph.having(filter);
    int[] inDegree = new int[graph.nodeCount()];
    for (int edge = graph.nodeCount(); edge < graph.size(); edge++) {
      if (passes.test(edge)) {
        if (!graph.isDirected(edge)) {
          return false;
        }
        inDegree[graph.target(edge)]++;
      }
    }
    IntArrayList sorted =
        IntArrayList.toList(IntStream.range(0, inDegree.length).filter(n -> inDegree[n] == 0));
    Adjacency out = graph.outgoing();
    for (int i = 0; i < sorted.size(); i++) {
      int node = sorted.getInt(i);
      for (int place = out.start(node); place < out.end(node); place++) {
        int edge = out.edge(place);
        if (passes.test(edge) && --inDegree[graph.target(edge)] == 0) {
          sorted.add(graph.target(edge));
        }
      }
    }
    return sorted.size() == inDegree.length;
  }
}
