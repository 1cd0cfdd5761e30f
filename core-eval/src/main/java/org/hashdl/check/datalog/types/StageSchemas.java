package org.hashdl.check.datalog.types;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.jspecify.annotations.Nullable;

/** The schemas of a program's graphs: the input is graph 0, and each update adds one. */
public final class StageSchemas {
  /** A schema, and for each of its shapes the elements that have it. */
  public record Entry(Schema schema, List<ElementInfo> members) {}

  private record Wanted(int graph, @Nullable ElementKind kind, LabelFilter filter) {}

  private record Read(ElementInfo elements, int stage) {}

  private final List<Entry> graphs = new ArrayList<>();
  // An editor's features ask from several threads.
  private final Map<Wanted, ElementInfo> found = new ConcurrentHashMap<>();
  private final Map<Read, List<Schema.Shape>> readable = new ConcurrentHashMap<>();
  private final Map<Read, BitSet> indexes = new ConcurrentHashMap<>();
  private final Map<Integer, SchemaGraph> schemaGraphs = new ConcurrentHashMap<>();

  public StageSchemas(Schema input) {
    ElementInfo any = ElementInfo.from(ElementInfo.INPUT, Map.of());
    graphs.add(new Entry(input, Collections.nCopies(input.shapes().size(), any)));
  }

  public void add(Entry built) {
    graphs.add(built);
  }

  public List<Entry> all() {
    return graphs;
  }

  public Schema schema(int graph) {
    return graphs.get(graph).schema();
  }

  public SchemaGraph schemaGraph(int graph) {
    return schemaGraphs.computeIfAbsent(graph, g -> new SchemaGraph(schema(g)));
  }

  /** The places in a graph's schema of the shapes that elements can have there. */
  public BitSet indexesIn(ElementInfo elements, int graph) {
    return indexes.computeIfAbsent(
        new Read(elements, graph),
        read -> {
          BitSet all = new BitSet();
          ElementInfo held = elements.and(elements(graph, null, LabelFilter.ANY));
          held.origins().values().forEach(shapes -> all.or(shapes.getOrDefault(graph, all)));
          return all;
        });
  }

  /** The elements of a graph that are of a kind (either, if null) and pass a filter. */
  public ElementInfo elements(int graph, @Nullable ElementKind kind, LabelFilter filter) {
    return found.computeIfAbsent(new Wanted(graph, kind, filter), this::find);
  }

  private ElementInfo find(Wanted wanted) {
    Entry known = graphs.get(wanted.graph());
    ElementInfo all = new ElementInfo(Map.of(), new TreeMap<>());
    for (int i = 0; i < known.members().size(); i++) {
      Schema.Shape shape = known.schema().shapes().get(i);
      if ((wanted.kind() == null || shape.kind() == wanted.kind())
          && shape.mayMatch(wanted.filter())) {
        BitSet only = new BitSet();
        only.set(i);
        all = all.or(known.members().get(i).and(ElementInfo.in(wanted.graph(), only)));
      }
    }
    return all.withRole(wanted.graph(), wanted.kind());
  }

  /**
   * The shapes whose properties {@code x.k} can read in a stage: those of the newest graph that
   * certainly holds {@code x}, and of each newer one that may.
   */
  public List<Schema.Shape> shapes(ElementInfo elements, int stage) {
    return readable.computeIfAbsent(new Read(elements, stage), read -> findShapes(elements, stage));
  }

  private List<Schema.Shape> findShapes(ElementInfo elements, int stage) {
    SortedMap<Integer, BitSet> read = new TreeMap<>();
    elements
        .origins()
        .forEach(
            (origin, held) -> {
              ElementInfo these = ElementInfo.from(origin, held);
              for (int graph = stage; graph >= 0; graph--) {
                BitSet shapes = read.computeIfAbsent(graph, g -> new BitSet());
                BitSet certain = held.get(graph);
                if (certain != null) {
                  shapes.or(certain);
                  break;
                }
                List<ElementInfo> members = graphs.get(graph).members();
                IntStream.range(0, members.size())
                    .filter(i -> members.get(i).overlaps(these))
                    .forEach(shapes::set);
              }
            });
    List<Schema.Shape> shapes = new ArrayList<>();
    read.forEach(
        (graph, places) ->
            places.stream().mapToObj(schema(graph).shapes()::get).forEach(shapes::add));
    return List.copyOf(shapes);
  }

  /** The shapes that elements can have in one graph. */
  public List<Schema.Shape> shapesIn(ElementInfo elements, int graph) {
    return shapes(
        elements.and(elements(graph, elements.roles().get(graph), LabelFilter.ANY)), graph);
  }
}
