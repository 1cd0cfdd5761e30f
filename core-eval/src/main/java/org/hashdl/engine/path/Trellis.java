package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.hashdl.engine.Run;
import org.hashdl.graph.Graph;

/**
 * The part of a product that leads to some accepting states, pointing the way the path runs. Every
 * route from {@link #FIRST} to {@link #LAST} is a match, and every vertex lies on one.
 */
final class Trellis {
  static final int FIRST = 0;
  static final int LAST = 1;

  final Arrows forward;
  final Arrows backward;

  private final Product product;
  private final int nodeCount;
  private final IntArrayList states = IntArrayList.of(Product.ROOT, Product.ROOT);

  /** With {@code shortestOnly}, keeps only the routes with the fewest edges. */
  Trellis(Product product, IntList accepting, boolean shortestOnly, Graph graph, Run run) {
    this.product = product;
    this.nodeCount = graph.nodeCount();
    Int2IntOpenHashMap vertices = new Int2IntOpenHashMap();
    vertices.put(Product.ROOT, product.reversed ? LAST : FIRST);
    IntUnaryOperator newVertex =
        state -> {
          states.add(state);
          return states.size() - 1;
        };
    IntArrayList earlier = new IntArrayList();
    IntArrayList later = new IntArrayList();
    int fewest = Integer.MAX_VALUE;
    for (int state : accepting) {
      fewest = Math.min(fewest, product.edgesThrough(state));
    }
    for (int state : accepting) {
      if (!shortestOnly || product.edgesThrough(state) == fewest) {
        earlier.add(vertices.computeIfAbsent(state, newVertex));
        later.add(product.reversed ? FIRST : LAST);
      }
    }
    for (int next = LAST + 1; next < states.size(); next++) {
      run.tick();
      int vertex = next;
      int state = states.getInt(vertex);
      product.forEachPredecessor(
          state,
          before -> {
            if (!shortestOnly || product.edgesThrough(before) == product.distance(state)) {
              earlier.add(vertices.computeIfAbsent(before, newVertex));
              later.add(vertex);
            }
          });
    }
    Arrows onward = new Arrows(size(), earlier, later);
    Arrows back = new Arrows(size(), later, earlier);
    forward = product.reversed ? back : onward;
    backward = product.reversed ? onward : back;
  }

  int size() {
    return states.size();
  }

  /** The element at a vertex, or {@link Product#SILENT}. */
  int element(int vertex) {
    return vertex <= LAST ? Product.SILENT : product.element(states.getInt(vertex));
  }

  int marks(int vertex) {
    return element(vertex) == Product.SILENT ? MarkSets.NONE : product.marks(states.getInt(vertex));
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
      for (int arrow = backward.start(vertex); arrow < backward.end(vertex); arrow++) {
        int before = backward.head(arrow);
        if (remaining[vertex] + weight(before) < remaining[before]) {
          remaining[before] = remaining[vertex] + weight(before);
          if (weight(before) == 0) {
            waiting.enqueueFirst(before);
          } else {
            waiting.enqueue(before);
          }
        }
      }
    }
    return remaining;
  }
}
