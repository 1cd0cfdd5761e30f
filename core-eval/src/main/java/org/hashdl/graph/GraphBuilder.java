package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/**
 * Assembles a graph. Nodes and edges are each numbered from 0 as they are added; the caller sees to
 * it that ids are unique and that ends are nodes.
 */
public final class GraphBuilder {
  final ElementTable nodes = new ElementTable();
  final ElementTable edges = new ElementTable();
  final IntArrayList sources = new IntArrayList();
  final IntArrayList targets = new IntArrayList();
  final BitSet undirected = new BitSet();
  final List<Set<String>> labelSets = new ArrayList<>();
  private final Map<Set<String>, Integer> labelSetCodes = new HashMap<>();

  /** A builder that holds all of a graph's elements, in their order. */
  public static GraphBuilder copyOf(Graph graph) {
    GraphBuilder builder = new GraphBuilder();
    for (int i = 0; i < graph.size(); i++) {
      if (graph.isNode(i)) {
        builder.addNode(graph.labels(i), graph.properties(i));
      } else {
        builder.addEdge(
            graph.source(i),
            graph.target(i),
            graph.isDirected(i),
            graph.labels(i),
            graph.properties(i));
      }
    }
    return builder;
  }

  /** Returns the node's number. Null properties are left out. */
  public int addNode(Collection<String> labels, Map<String, Value> properties) {
    return nodes.add(labelSet(labels), properties);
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
    return edges.add(labelSet(labels), properties);
  }

  /** A graph of new elements with these ids, one for each node and edge added. */
  public Graph buildWithIds(List<String> nodeIds, List<String> edgeIds) {
    Element[] elements = new Element[nodeIds.size() + edgeIds.size()];
    int nodeCount = nodeIds.size();
    Arrays.setAll(
        elements, i -> new Element(i < nodeCount ? nodeIds.get(i) : edgeIds.get(i - nodeCount), i));
    return new Graph(this, elements);
  }

  /** A graph of elements that exist already, one for each node and edge added. */
  public Graph build(List<Element> nodeElements, List<Element> edgeElements) {
    return new Graph(
        this, Stream.concat(nodeElements.stream(), edgeElements.stream()).toArray(Element[]::new));
  }

  private int labelSet(Collection<String> labels) {
    Set<String> set = labels instanceof Set<String> given ? given : new LinkedHashSet<>(labels);
    Integer code = labelSetCodes.get(set);
    if (code == null) {
      code = labelSets.size();
      labelSets.add(Collections.unmodifiableSet(new LinkedHashSet<>(set)));
      labelSetCodes.put(labelSets.get(code), code);
    }
    return code;
  }
}
