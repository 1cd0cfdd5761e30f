package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.value.Value;

/**
 * Adds a few elements to a graph without copying it. The new graph shares the arrays and columns of
 * its {@link Graph#base}, and has the added nodes and edges after those of the base.
 */
public final class GraphExtension {
  private final Graph graph;
  private final ElementTableBuilder nodes = new ElementTableBuilder();
  private final ElementTableBuilder edges = new ElementTableBuilder();
  private final List<AddedElements.Part> nodeElements = new ArrayList<>();
  private final List<AddedElements.Part> edgeElements = new ArrayList<>();
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final BitSet undirected;
  private final LabelCoder labels = new LabelCoder();

  public GraphExtension(Graph graph) {
    this.graph = graph;
    undirected = (BitSet) graph.topology().undirected.clone();
    graph.labelling().sets.forEach(labels::code);
  }

  /**
   * Adds so many rows of a source, from one on. Returns the number of the first among those of its
   * kind that this extension adds.
   */
  public int add(
      ElementKind kind, AddedElements.Source source, int first, int count, Set<String> labelSet) {
    (kind == ElementKind.NODE ? nodeElements : edgeElements)
        .add(new AddedElements.Part(source, first, count));
    return table(kind).add(count, labels.codeOfUnchanging(labelSet));
  }

  /** Gives the next added edge its ends, which are indexes in the new graph. */
  public void addEnds(int source, int target, boolean directed) {
    undirected.set(graph.edgeCount() + sources.size(), !directed);
    sources.add(source);
    targets.add(target);
  }

  /** Gives a key to added elements from a number on. No later one may have that key yet. */
  public void setProperty(ElementKind kind, String key, int first, Column column) {
    table(kind).column(key).setAll(first, column);
  }

  /** The same for one element. */
  public void setProperty(ElementKind kind, String key, int number, Value value) {
    if (value != Value.NULL) {
      table(kind).column(key).set(number, value);
    }
  }

  private ElementTableBuilder table(ElementKind kind) {
    return kind == ElementKind.NODE ? nodes : edges;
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
            graph.addedElements(ElementKind.NODE).with(nodeElements),
            graph.addedElements(ElementKind.EDGE).with(edgeElements)),
        graph.topology().with(nodeCount, sources, targets, undirected),
        new LabelSets.Extended(labels.sets(), base, nodeCodes, edgeCodes),
        graph.propertiesOf(ElementKind.NODE).with(nodes.properties(Map.of()), graph.nodeCount()),
        graph.propertiesOf(ElementKind.EDGE).with(edges.properties(Map.of()), graph.edgeCount()));
  }

  /** Those of earlier additions, which lie between two indexes, and then the new ones. */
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
