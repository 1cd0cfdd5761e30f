package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.hashdl.value.Value;

/**
 * Assembles a graph, element by element or in bulk. Nodes and edges are each numbered from 0 as
 * they are added; the caller sees to it that ids are unique and that ends are nodes.
 */
public final class GraphBuilder {
  private final ElementTableBuilder nodes = new ElementTableBuilder();
  private final ElementTableBuilder edges = new ElementTableBuilder();
  private IntArrayList sources = new IntArrayList();
  private IntArrayList targets = new IntArrayList();
  private final Map<String, String> aliases = new HashMap<>();
  private final BitSet undirected = new BitSet();
  private final LabelCoder labelSets = new LabelCoder();

  public int count(ElementKind kind) {
    return table(kind).size();
  }

  /** Returns the node's number. Null properties are left out. */
  public int addNode(Collection<String> labels, Map<String, Value> properties) {
    return nodes.add(labelSets.code(labels), properties);
  }

  /** Returns the edge's number. Its ends are node numbers, and may be added later. */
  public int addEdge(
      int source,
      int target,
      boolean directed,
      Collection<String> labels,
      Map<String, Value> properties) {
    undirected.set(sources.size(), !directed);
    sources.add(source);
    targets.add(target);
    return edges.add(labelSets.code(labels), properties);
  }

  /**
   * Adds nodes without properties, and returns the number of the first.
   *
   * @param labels of each, counted from 0; it is quickest to return the same object for many
   */
  public int addNodes(int count, IntFunction<Set<String>> labels) {
    return add(nodes, count, labels);
  }

  /** Like {@link #addNodes}. The builder may keep the arrays. */
  public int addEdges(
      int[] from, int[] to, IntPredicate directed, IntFunction<Set<String>> labels) {
    int first = sources.size();
    addEnds(from, to);
    for (int row = 0; row < from.length; row++) {
      if (!directed.test(row)) {
        undirected.set(first + row);
      }
    }
    return add(edges, from.length, labels);
  }

  /** The same for edges that are all directed, and have the same labels. */
  public void addEdges(int[] from, int[] to, Set<String> labels) {
    addEnds(from, to);
    if (from.length > 0) {
      edges.add(from.length, labelSets.code(labels));
    }
  }

  private void addEnds(int[] from, int[] to) {
    if (sources.isEmpty()) {
      sources = IntArrayList.wrap(from);
      targets = IntArrayList.wrap(to);
    } else {
      sources.addElements(sources.size(), from);
      targets.addElements(targets.size(), to);
    }
  }

  /**
   * Gives a key the values of a column that is not empty, from the node or edge with the number
   * {@code first} on. No later element may have that key yet.
   */
  public void setProperty(ElementKind kind, String key, int first, Column column) {
    table(kind).column(key).setAll(first, column);
  }

  /** Lets a key also be read under the spelling that its file has for it. */
  public void alias(String spelling, String key) {
    aliases.putIfAbsent(spelling, key);
  }

  /** A graph of new elements with these ids, one for each node and edge added. */
  public Graph buildWithIds(List<String> nodeIds, List<String> edgeIds) {
    return build(Ids.of(List.copyOf(nodeIds)), Ids.of(List.copyOf(edgeIds)));
  }

  public Graph build(Ids nodeIds, Ids edgeIds) {
    return build(new LazyElementIndex(nodeIds, edgeIds));
  }

  public Graph build(ElementIndex identities) {
    LabelSets.Stored labelCodes =
        new LabelSets.Stored(labelSets.sets(), nodes.size() + edges.size());
    nodes.forEachRun(labelCodes::fill);
    edges.forEachRun(
        (from, to, code) -> labelCodes.fill(nodes.size() + from, nodes.size() + to, code));
    Topology topology =
        new Topology(nodes.size(), exact(sources), exact(targets), (BitSet) undirected.clone());
    return new Graph(
        null,
        identities,
        topology,
        labelCodes,
        nodes.properties(aliases),
        edges.properties(aliases));
  }

  /** A full list copies its array before it takes more, so the graph can share it. */
  private static int[] exact(IntArrayList list) {
    list.trim();
    return list.elements().length == list.size() ? list.elements() : list.toIntArray();
  }

  private ElementTableBuilder table(ElementKind kind) {
    return kind == ElementKind.NODE ? nodes : edges;
  }

  private int add(ElementTableBuilder table, int count, IntFunction<Set<String>> labels) {
    int first = table.size();
    for (int from = 0, to; from < count; from = to) {
      Set<String> set = labels.apply(from);
      to = from + 1;
      while (to < count && set.equals(labels.apply(to))) {
        to++;
      }
      table.add(to - from, labelSets.code(set));
    }
    return first;
  }
}
