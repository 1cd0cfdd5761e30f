package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.hashdl.engine.path.interpret.MarkSets;
import org.hashdl.engine.runtime.Run;
import org.hashdl.graph.Graph;

/**
 * The part of a {@link ProductGraph} that leads to some accepting states, pointing the way the path
 * runs: a path multiset representation of the matches. Every route from {@link #FIRST} to {@link
 * #LAST} is a match, and every vertex lies on one.
 */
final class TrimmedProduct {
  static final int FIRST = 0;
  static final int LAST = 1;

  final CompressedDigraph forward;
  final CompressedDigraph backward;

  private final ProductGraph product;
  private final int nodeCount;
  private final IntArrayList states = IntArrayList.of(ProductGraph.ROOT, ProductGraph.ROOT);

  private boolean whole = true;

  /** Leaves out what lies only on routes with more than {@code maxEdges} edges. */
  TrimmedProduct(ProductGraph product, IntList accepting, int maxEdges, Graph graph, Run run) {
    this.product = product;
    this.nodeCount = graph.nodeCount();
    Int2IntOpenHashMap vertices = new Int2IntOpenHashMap();
    vertices.put(ProductGraph.ROOT, product.reversed ? LAST : FIRST);
    IntArrayList earlier = new IntArrayList();
    IntArrayList later = new IntArrayList();
    // Breadth first against the steps. A vertex is first met with the fewest edges after it.
    IntArrayList edgesAfter = IntArrayList.of(0, 0);
    IntArrayFIFOQueue waiting = new IntArrayFIFOQueue();
    IntUnaryOperator newVertex =
        state -> {
          states.add(state);
          return states.size() - 1;
        };
    int exit = product.reversed ? FIRST : LAST;
    waiting.enqueue(exit);
    while (!waiting.isEmpty()) {
      run.tick();
      int vertex = waiting.dequeueInt();
      int edges = edgesAfter.getInt(vertex) + weight(vertex);
      IntConsumer stepBack =
          before -> {
            if (product.edgesThrough(before) + edges > maxEdges) {
              whole = false;
              return;
            }
            int other = vertices.computeIfAbsent(before, newVertex);
            if (other == edgesAfter.size()) {
              edgesAfter.add(edges);
              enqueue(waiting, other);
            }
            earlier.add(other);
            later.add(vertex);
          };
      if (vertex == exit) {
        accepting.forEach(stepBack);
      } else {
        product.forEachPredecessor(states.getInt(vertex), stepBack);
      }
    }
    CompressedDigraph onward = new CompressedDigraph(size(), earlier, later);
    CompressedDigraph back = new CompressedDigraph(size(), later, earlier);
    forward = product.reversed ? back : onward;
    backward = product.reversed ? onward : back;
  }

  /** Whether the bound on the edges has left nothing out. */
  boolean isWhole() {
    return whole;
  }

  /** Whether a vertex is the end of the path that the search did not start from. */
  boolean isFarEnd(int vertex) {
    return element(vertex) != ProductGraph.SILENT && product.accepts(states.getInt(vertex));
  }

  int size() {
    return states.size();
  }

  /** The element at a vertex, or {@link ProductGraph#SILENT}. */
  int element(int vertex) {
    return vertex <= LAST ? ProductGraph.SILENT : product.element(states.getInt(vertex));
  }

  int marks(int vertex) {
    return element(vertex) == ProductGraph.SILENT
        ? MarkSets.NONE
        : product.marks(states.getInt(vertex));
  }

  MarkSets markSets() {
    return product.markSets();
  }

  /** How many edges a vertex adds to the path. */
  int weight(int vertex) {
    return element(vertex) >= nodeCount ? 1 : 0;
  }

  /** For each vertex, the fewest edges from it to the end, its own included. */
  int[] remainingEdges() {
    int[] remaining = new int[size()];
    Arrays.fill(remaining, Integer.MAX_VALUE);
    remaining[LAST] = 0;
    IntArrayFIFOQueue waiting = new IntArrayFIFOQueue();
    waiting.enqueue(LAST);
    while (!waiting.isEmpty()) {
      int vertex = waiting.dequeueInt();
      for (int arc = backward.start(vertex); arc < backward.end(vertex); arc++) {
        int before = backward.head(arc);
        if (remaining[vertex] + weight(before) < remaining[before]) {
          remaining[before] = remaining[vertex] + weight(before);
          enqueue(waiting, before);
        }
      }
    }
    return remaining;
  }

  /** Keeps a queue in the order of edges counted. */
  private void enqueue(IntArrayFIFOQueue waiting, int vertex) {
    if (weight(vertex) == 0) {
      waiting.enqueueFirst(vertex);
    } else {
      waiting.enqueue(vertex);
    }
  }
}
