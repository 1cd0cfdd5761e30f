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
  private SchemaSurvey() {}

  /** What is known so far of one key among the elements with one set of labels. */
  private static final class Tally {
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
    Labelling labelling = graph.labelling();
    int[] counts = new int[labelling.sets.size()];
    IntArrayList order = new IntArrayList();
    for (int row = 0; row < rows; row++) {
      int code = labelling.code(first + row);
      if (counts[code]++ == 0) {
        order.add(code);
      }
    }
    Map<String, Tally[]> tallies = new LinkedHashMap<>();
    graph.columns(kind).forEach((key, column) -> tallies.put(key, tally(column, labelling, first)));
    Map<Integer, List<Schema.Ends>> ends =
        kind == ElementKind.EDGE ? EndsSurvey.of(graph) : Map.of();
    List<Schema.Shape> shapes = new ArrayList<>();
    for (int code : order.toIntArray()) {
      Map<String, Schema.Key> keys = new LinkedHashMap<>();
      tallies.forEach(
          (key, byCode) -> {
            Tally tally = byCode[code];
            if (tally != null) {
              keys.put(key, new Schema.Key(tally.count, tally.types, List.copyOf(tally.samples)));
            }
          });
      shapes.add(
          new Schema.Shape(
              kind,
              labelling.sets.get(code),
              keys,
              counts[code],
              false,
              false,
              graph.aliases(kind),
              ends.getOrDefault(code, List.of())));
    }
    return shapes;
  }

  private static Tally[] tally(Column column, Labelling labelling, int first) {
    Tally[] byCode = new Tally[labelling.sets.size()];
    NumberColumn numbers = column instanceof NumberColumn held ? held : null;
    for (int row = 0, end = column.end(); row < end; row++) {
      int code = labelling.code(first + row);
      Tally tally = byCode[code];
      if (numbers != null && tally != null && !tally.wantsSample()) {
        tally.count += numbers.has(row) ? 1 : 0;
        continue;
      }
      Value value = column.get(row);
      if (value != Value.NULL) {
        if (tally == null) {
          tally = new Tally();
          byCode[code] = tally;
        }
        tally.see(value);
      }
    }
    return byCode;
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
