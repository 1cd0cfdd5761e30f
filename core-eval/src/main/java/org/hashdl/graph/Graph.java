package org.hashdl.graph;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * An immutable property graph, safe to share between threads. An element's index is a dense int:
 * first come the nodes, then the edges.
 */
public final class Graph {
  public static final Graph EMPTY = new GraphBuilder().buildWithIds(List.of(), List.of());

  private final @Nullable Graph base;
  private final int nodeCount;
  private final int edgeCount;
  private final ElementIndex identities;
  private final Topology topology;
  private final int[] sources;
  private final int[] targets;
  private final BitSet undirected;
  private final LabelSets labelCodes;
  private final PropertyColumns ofNodes;
  private final PropertyColumns ofEdges;
  private final Map<Object, Object> derived = new ConcurrentHashMap<>();

  Graph(
      @Nullable Graph base,
      ElementIndex identities,
      Topology topology,
      LabelSets labelCodes,
      PropertyColumns ofNodes,
      PropertyColumns ofEdges) {
    this.base = base;
    this.identities = identities;
    this.topology = topology;
    this.labelCodes = labelCodes;
    this.ofNodes = ofNodes;
    this.ofEdges = ofEdges;
    nodeCount = topology.nodeCount;
    sources = topology.sources;
    targets = topology.targets;
    undirected = topology.undirected;
    edgeCount = sources.length + topology.addedSources.length;
  }

  /**
   * The graph that a {@link GraphExtension} has added to, or else this one. Its nodes have the same
   * indexes here, and its edges come right after all nodes, so its indexes can serve for this one.
   */
  public Graph base() {
    return base == null ? this : base;
  }

  /** The index here of an element of the {@link #base}. */
  public int fromBase(int index) {
    return base().isNode(index) ? index : index + nodeCount - base().nodeCount;
  }

  /** The indexes of the elements that the {@link #base} lacks, in ascending order. */
  public IntStream added() {
    return IntStream.concat(
        IntStream.range(base().nodeCount, nodeCount), IntStream.range(firstAddedEdge(), size()));
  }

  int firstAddedEdge() {
    return nodeCount + base().edgeCount;
  }

  public int nodeCount() {
    return nodeCount;
  }

  public int edgeCount() {
    return edgeCount;
  }

  /** The number of nodes and edges together. */
  public int size() {
    return nodeCount + edgeCount;
  }

  public boolean isNode(int index) {
    return index < nodeCount;
  }

  public ElementKind kind(int index) {
    return isNode(index) ? ElementKind.NODE : ElementKind.EDGE;
  }

  public Element element(int index) {
    return identities.element(index);
  }

  /** The id of an element, without making the element. */
  public String id(int index) {
    return identities.id(index);
  }

  /** False only if no element's id starts with this character. */
  public boolean mayHaveIdsStartingWith(char first) {
    return identities.mayStartWith(first);
  }

  /** The index of a value that is an element of this graph; else -1. */
  public int indexOf(Value value) {
    return value instanceof Element element ? identities.indexOf(element) : -1;
  }

  /** The index of the element with this id, or -1. */
  public int indexOfId(String id) {
    return identities.indexOfId(id);
  }

  public int source(int edge) {
    int row = edge - nodeCount;
    return row < sources.length ? sources[row] : topology.addedSources[row - sources.length];
  }

  public int target(int edge) {
    int row = edge - nodeCount;
    return row < targets.length ? targets[row] : topology.addedTargets[row - targets.length];
  }

  /** Copies the ends of so many edges, from one on; false if some of them were added later. */
  public boolean copyEnds(int edge, int count, int[] intoSources, int[] intoTargets) {
    int row = edge - nodeCount;
    if (row + count > sources.length) {
      return false;
    }
    System.arraycopy(sources, row, intoSources, 0, count);
    System.arraycopy(targets, row, intoTargets, 0, count);
    return true;
  }

  public boolean isDirected(int edge) {
    return !undirected.get(edge - nodeCount);
  }

  public boolean hasUndirectedEdges() {
    return !undirected.isEmpty();
  }

  /** Edges by their source as stored, undirected ones too. */
  public Adjacency outgoing() {
    return topology.adjacency(/* outgoing= */ true);
  }

  /** Edges by their target as stored, undirected ones too. */
  public Adjacency incoming() {
    return topology.adjacency(/* outgoing= */ false);
  }

  public Set<String> labels(int index) {
    return labelCodes.sets.get(labelCodes.code(index));
  }

  /**
   * The index, at most {@code to}, after some elements in a row that have the labels of the first.
   */
  public int endOfSameLabels(int from, int to) {
    return labelCodes.endOfRun(from, to);
  }

  /** A test of element indexes that has decided the filter once for each set of labels. */
  public IntPredicate having(LabelFilter filter) {
    boolean[] passes = new boolean[labelCodes.sets.size()];
    for (int i = 0; i < passes.length; i++) {
      passes[i] = filter.matches(labelCodes.sets.get(i));
    }
    return index -> passes[labelCodes.code(index)];
  }

  /** The value of a key, in any of its spellings, or {@link Value#NULL}. */
  public Value property(int index, String key) {
    Column column = column(key, kind(index));
    return column == null ? Value.NULL : column.get(row(index));
  }

  public Map<String, Value> properties(int index) {
    Map<String, Value> properties = new LinkedHashMap<>();
    for (Map.Entry<String, Column> column : columns(kind(index)).entrySet()) {
      Value value = column.getValue().get(row(index));
      if (value != Value.NULL) {
        properties.put(column.getKey(), value);
      }
    }
    return properties;
  }

  /**
   * The values of a key, in any of its spellings, or null if no such element has it. A node's row
   * is its index, and an edge's is its index less {@link #nodeCount}.
   */
  public @Nullable Column column(String key, ElementKind kind) {
    return propertiesOf(kind).column(key);
  }

  /** The {@link #column} of a key, if it is held as primitives; else null. */
  public @Nullable NumberColumn numbers(String key, ElementKind kind) {
    return column(key, kind) instanceof NumberColumn numbers ? numbers : null;
  }

  /** For each other spelling that a key has in the graph's files, that key. */
  public Map<String, String> aliases(ElementKind kind) {
    return propertiesOf(kind).aliases;
  }

  /** The keys that some element of this kind has, without their {@link #aliases}. */
  public Set<String> keys(ElementKind kind) {
    return Collections.unmodifiableSet(columns(kind).keySet());
  }

  /** The same graph with elements of its own, fit to be the input of another run. */
  public Graph detached() {
    List<String> ids = IntStream.range(0, size()).mapToObj(this::id).toList();
    ElementIndex own =
        new LazyElementIndex(
            Ids.of(ids.subList(0, nodeCount)), Ids.of(ids.subList(nodeCount, size())));
    return new Graph(null, own, topology, labelCodes, ofNodes, ofEdges);
  }

  /** An index or summary of this graph, made on first use and kept under {@code key}. */
  public <T> T derived(Object key, Class<T> type, Supplier<T> maker) {
    Object known = derived.get(key);
    if (known == null) {
      // Not computeIfAbsent: one index may be made from another.
      T made = maker.get();
      known = Objects.requireNonNullElse(derived.putIfAbsent(key, made), made);
    }
    return type.cast(known);
  }

  /** Whether something has been {@link #derived} under a key. */
  public boolean hasDerived(Object key) {
    return derived.containsKey(key);
  }

  AddedElements addedElements(ElementKind kind) {
    if (identities instanceof ExtendedElementIndex extended) {
      return kind == ElementKind.NODE ? extended.nodes : extended.edges;
    }
    return AddedElements.NONE;
  }

  LabelSets labelling() {
    return labelCodes;
  }

  Map<String, Column> columns(ElementKind kind) {
    return propertiesOf(kind).stored;
  }

  Topology topology() {
    return topology;
  }

  PropertyColumns propertiesOf(ElementKind kind) {
    return kind == ElementKind.NODE ? ofNodes : ofEdges;
  }

  private int row(int index) {
    return isNode(index) ? index : index - nodeCount;
  }
}
