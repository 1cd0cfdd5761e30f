package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/**
 * Adds a few elements to a graph without copying it. The new graph shares the arrays and columns of
 * its {@link Graph#base}, and has the added nodes and edges after those of the base.
 */
public final class GraphExtension {
  private final Graph graph;
  private final ElementTableBuilder nodes = new ElementTableBuilder();
  private final ElementTableBuilder edges = new ElementTableBuilder();
  private final List<Element> nodeElements = new ArrayList<>();
  private final List<Element> edgeElements = new ArrayList<>();
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final BitSet undirected;
  private final LabelCoder labels = new LabelCoder();

  public GraphExtension(Graph graph) {
    this.graph = graph;
    undirected = (BitSet) graph.topology().undirected.clone();
    graph.labelling().sets.forEach(labels::code);
  }

  /** Returns the node's index in the new graph. */
  public int addNode(Element node, Set<String> labelSet, Map<String, Value> properties) {
    nodeElements.add(node);
    return graph.nodeCount() + nodes.add(labels.codeOfUnchanging(labelSet), properties);
  }

  /** Its ends are indexes in the new graph. */
  public void addEdge(
      Element edge,
      int source,
      int target,
      boolean directed,
      Set<String> labelSet,
      Map<String, Value> properties) {
    edgeElements.add(edge);
    sources.add(source);
    targets.add(target);
    undirected.set(
        graph.edgeCount() + edges.add(labels.codeOfUnchanging(labelSet), properties), !directed);
  }

  /** Gives a key, which no added element has yet, to those of a kind from the first on. */
  public void setProperty(ElementKind kind, String key, Column column) {
    (kind == ElementKind.NODE ? nodes : edges).column(key).setAll(0, column);
  }

  public Graph build() {
    Graph base = graph.base();
    int nodeCount = graph.nodeCount() + nodes.size();
    int[] nodeCodes = codes(base.nodeCount(), graph.nodeCount(), nodes);
    int[] edgeCodes = codes(graph.firstAddedEdge(), graph.size(), edges);
    return new Graph(
        base,
        new ExtendedElementIndex(
            base,
            elements(base.nodeCount(), graph.nodeCount(), nodeElements),
            elements(graph.firstAddedEdge(), graph.size(), edgeElements)),
        graph.topology().with(nodeCount, sources, targets, undirected),
        new LabelSets.Extended(labels.sets(), base, nodeCodes, edgeCodes),
        graph.propertiesOf(ElementKind.NODE).with(nodes.properties(Map.of()), graph.nodeCount()),
        graph.propertiesOf(ElementKind.EDGE).with(edges.properties(Map.of()), graph.edgeCount()));
  }

  /** Those of earlier additions, which lie between two indexes, and then the new ones. */
  private Element[] elements(int from, int to, List<Element> added) {
    Element[] all = new Element[to - from + added.size()];
    Arrays.setAll(all, i -> i < to - from ? graph.element(from + i) : added.get(i - (to - from)));
    return all;
  }

  private int[] codes(int from, int to, ElementTableBuilder added) {
    int[] all = new int[to - from + added.size()];
    for (int index = from; index < to; index++) {
      all[index - from] = graph.labelling().code(index);
    }
    added.forEachRun(
        (first, end, code) -> Arrays.fill(all, to - from + first, to - from + end, code));
    return all;
  }
}
