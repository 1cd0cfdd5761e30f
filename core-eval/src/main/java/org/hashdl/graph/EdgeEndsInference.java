package org.hashdl.graph;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the sets of labels that the edges of a graph connect, in one pass. */
final class EdgeEndsInference {
  /** The checker reads the ends on each keystroke, so beyond this many they stay unknown. */
  private static final int MOST_ENDS = 4096;

  private static final int CODE_BITS = 21;

  private EdgeEndsInference() {}

  /** The ends, in order of appearance, by the code of the edge's own labels. */
  static Map<Integer, List<Schema.Ends>> of(Graph graph) {
    LabelSets labelCodes = graph.labelling();
    if (labelCodes.sets.size() > 1 << CODE_BITS) {
      return Map.of();
    }
    Map<Integer, List<Schema.Ends>> ends = new HashMap<>();
    LongSet seen = new LongOpenHashSet();
    long previous = 0;
    // Then all edges with one set of labels have the same ends.
    boolean alike =
        graph.nodeCount() > 0
            && labelCodes.endOfRun(0, graph.nodeCount()) == graph.nodeCount()
            && !graph.hasUndirectedEdges();
    for (int edge = graph.nodeCount();
        edge < graph.size();
        edge = alike ? labelCodes.endOfRun(edge, graph.size()) : edge + 1) {
      int own = labelCodes.code(edge);
      int source = labelCodes.code(graph.source(edge));
      int target = labelCodes.code(graph.target(edge));
      boolean directed = graph.isDirected(edge);
      long codes = ((((long) own << CODE_BITS) | source) << CODE_BITS) | target;
      long packed = (codes << 1) | (directed ? 1 : 0);
      if ((packed != previous || seen.isEmpty()) && seen.add(packed)) {
        if (seen.size() > MOST_ENDS) {
          return Map.of();
        }
        ends.computeIfAbsent(own, code -> new ArrayList<>())
            .add(
                new Schema.Ends(
                    labelCodes.sets.get(source), labelCodes.sets.get(target), directed));
      }
      previous = packed;
    }
    ends.replaceAll((code, found) -> List.copyOf(found));
    return ends;
  }
}
