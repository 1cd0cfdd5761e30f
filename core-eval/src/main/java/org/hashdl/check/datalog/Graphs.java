package org.hashdl.check.datalog;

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
public final class Graphs {
  /** A schema, and for each of its shapes the elements that have it. */
  record Known(Schema schema, List<Elements> members) {}

  private record Wanted(int graph, @Nullable ElementKind kind, LabelFilter filter) {}

  private record Read(Elements elements, int stage) {}

  private final List<Known> graphs = new ArrayList<>();
  // An editor's features ask from several threads.
  private final Map<Wanted, Elements> found = new ConcurrentHashMap<>();
  private final Map<Read, List<Schema.Shape>> readable = new ConcurrentHashMap<>();
  private final Map<Read, BitSet> indexes = new ConcurrentHashMap<>();
  private final Map<Integer, SchemaGraph> schemaGraphs = new ConcurrentHashMap<>();

  Graphs(Schema input) {
    Elements any = Elements.from(Elements.INPUT, Map.of());
    graphs.add(new Known(input, Collections.nCopies(input.shapes().size(), any)));
  }

  void add(Known built) {
    graphs.add(built);
  }

  List<Known> all() {
    return graphs;
  }

  public Schema schema(int graph) {
    return graphs.get(graph).schema();
  }

  SchemaGraph schemaGraph(int graph) {
    return schemaGraphs.computeIfAbsent(graph, g -> new SchemaGraph(schema(g)));
  }

  /** The places in a graph's schema of the shapes that elements can have there. */
  BitSet indexesIn(Elements elements, int graph) {
    return indexes.computeIfAbsent(
        new Read(elements, graph),
        read -> {
          BitSet all = new BitSet();
          Elements held = elements.and(elements(graph, null, LabelFilter.ANY));
          held.origins().values().forEach(shapes -> all.or(shapes.getOrDefault(graph, all)));
          return all;
        });
  }

  /** The elements of a graph that are of a kind (either, if null) and pass a filter. */
  Elements elements(int graph, @Nullable ElementKind kind, LabelFilter filter) {
    return found.computeIfAbsent(new Wanted(graph, kind, filter), this::find);
  }

  private Elements find(Wanted wanted) {
    Known known = graphs.get(wanted.graph());
    Elements all = new Elements(Map.of(), new TreeMap<>());
    for (int i = 0; i < known.members().size(); i++) {
      Schema.Shape shape = known.schema().shapes().get(i);
      if ((wanted.kind() == null || shape.kind() == wanted.kind())
          && shape.mayMatch(wanted.filter())) {
        BitSet only = new BitSet();
        only.set(i);
        all = all.or(known.members().get(i).and(Elements.in(wanted.graph(), only)));
      }
    }
    return all.withRole(wanted.graph(), wanted.kind());
  }

  /**
   * The shapes whose properties {@code x.k} can read in a stage: those of the newest graph that
   * certainly holds {@code x}, and of each newer one that may.
   */
  public List<Schema.Shape> shapes(Elements elements, int stage) {
    return readable.computeIfAbsent(new Read(elements, stage), read -> findShapes(elements, stage));
  }

  private List<Schema.Shape> findShapes(Elements elements, int stage) {
    SortedMap<Integer, BitSet> read = new TreeMap<>();
    elements
        .origins()
        .forEach(
            (origin, held) -> {
              Elements these = Elements.from(origin, held);
              for (int graph = stage; graph >= 0; graph--) {
                BitSet shapes = read.computeIfAbsent(graph, g -> new BitSet());
                BitSet certain = held.get(graph);
                if (certain != null) {
                  shapes.or(certain);
                  break;
                }
                List<Elements> members = graphs.get(graph).members();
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
  public List<Schema.Shape> shapesIn(Elements elements, int graph) {
    return shapes(
        elements.and(elements(graph, elements.roles().get(graph), LabelFilter.ANY)), graph);
  }
}
