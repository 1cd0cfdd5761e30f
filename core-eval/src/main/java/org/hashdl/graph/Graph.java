package org.hashdl.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/**
 * An immutable property graph, safe to share between threads. An element's index is a dense int:
 * first come the nodes, then the edges.
 */
public final class Graph {
  public static final Graph EMPTY = new GraphBuilder().build(List.of(), List.of());

  private final int nodeCount;
  private final Element[] elements;
  private final Object2IntOpenHashMap<Element> guests = new Object2IntOpenHashMap<>();
  private final int[] sources;
  private final int[] targets;
  private final BitSet undirected;
  private final Adjacency outgoing;
  private final Adjacency incoming;
  private final List<Set<String>> labelSets;
  private final int[] labelSetOf;
  private final Map<String, Column> nodeColumns;
  private final Map<String, Column> edgeColumns;
  private final Map<Object, Object> derived = new ConcurrentHashMap<>();

  Graph(GraphBuilder builder, Element[] elements) {
    this.elements = elements;
    nodeCount = builder.nodes.labelSets.size();
    sources = builder.sources.toIntArray();
    targets = builder.targets.toIntArray();
    undirected = (BitSet) builder.undirected.clone();
    outgoing = new Adjacency(nodeCount, sources);
    incoming = new Adjacency(nodeCount, targets);
    labelSets = List.copyOf(builder.labelSets);
    labelSetOf =
        IntStream.concat(builder.nodes.labelSets.intStream(), builder.edges.labelSets.intStream())
            .toArray();
    nodeColumns = builder.nodes.columns();
    edgeColumns = builder.edges.columns();
    guests.defaultReturnValue(-1);
    for (int i = 0; i < elements.length; i++) {
      if (elements[i].homeIndex() != i) {
        guests.put(elements[i], i);
      }
    }
  }

  public int nodeCount() {
    return nodeCount;
  }

  public int edgeCount() {
    return sources.length;
  }

  /** The number of nodes and edges together. */
  public int size() {
    return elements.length;
  }

  public boolean isNode(int index) {
    return index < nodeCount;
  }

  public ElementKind kind(int index) {
    return isNode(index) ? ElementKind.NODE : ElementKind.EDGE;
  }

  public Element element(int index) {
    return elements[index];
  }

  /** The index of a value that is an element of this graph; else -1. */
  public int indexOf(Value value) {
    if (!(value instanceof Element element)) {
      return -1;
    }
    int home = element.homeIndex();
    return home >= 0 && home < elements.length && elements[home] == element
        ? home
        : guests.getInt(element);
  }

  /** The index of the element with this id, or -1. */
  public int indexOfId(String id) {
    return derived(IdIndex.class, IdIndex.class, () -> new IdIndex(this)).indexOf(id);
  }

  public int source(int edge) {
    return sources[edge - nodeCount];
  }

  public int target(int edge) {
    return targets[edge - nodeCount];
  }

  public boolean isDirected(int edge) {
    return !undirected.get(edge - nodeCount);
  }

  public boolean hasUndirectedEdges() {
    return !undirected.isEmpty();
  }

  /** Edges by their source as stored, undirected ones too. */
  public Adjacency outgoing() {
    return outgoing;
  }

  /** Edges by their target as stored, undirected ones too. */
  public Adjacency incoming() {
    return incoming;
  }

  public Set<String> labels(int index) {
    return labelSets.get(labelSetOf[index]);
  }

  /** A test of element indexes that has decided the filter once for each set of labels. */
  public IntPredicate having(LabelFilter filter) {
    boolean[] passes = new boolean[labelSets.size()];
    for (int i = 0; i < passes.length; i++) {
      passes[i] = filter.matches(labelSets.get(i));
    }
    return index -> passes[labelSetOf[index]];
  }

  /** The value of a key, or {@link Value#NULL}. */
  public Value property(int index, String key) {
    Column column = columns(kind(index)).get(key);
    return column == null ? Value.NULL : column.get(row(index));
  }

  public Map<String, Value> properties(int index) {
    Map<String, Value> properties = new LinkedHashMap<>();
    columns(kind(index))
        .forEach(
            (key, column) -> {
              Value value = column.get(row(index));
              if (value != Value.NULL) {
                properties.put(key, value);
              }
            });
    return properties;
  }

  /** The keys that some element of this kind has. */
  public Set<String> keys(ElementKind kind) {
    return Collections.unmodifiableSet(columns(kind).keySet());
  }

  /** The same graph with elements of its own, fit to be the input of another run. */
  public Graph detached() {
    List<String> ids = Arrays.stream(elements).map(Element::id).toList();
    return GraphBuilder.copyOf(this)
        .buildWithIds(ids.subList(0, nodeCount), ids.subList(nodeCount, size()));
  }

  /** An index or summary of this graph, made on first use and kept under {@code key}. */
  public <T> T derived(Object key, Class<T> type, Supplier<T> maker) {
    Object known = derived.get(key);
    if (known == null) {
      // Not computeIfAbsent: one index may be made from another.
      known = maker.get();
      derived.put(key, known);
    }
    return type.cast(known);
  }

  private Map<String, Column> columns(ElementKind kind) {
    return kind == ElementKind.NODE ? nodeColumns : edgeColumns;
  }

  private int row(int index) {
    return isNode(index) ? index : index - nodeCount;
  }
}
