package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.graph.Graph;
import org.hashdl.plan.PathQuery;

/** Looks for a cycle in a {@link TrimmedProduct} that would make its matches infinitely many. */
final class CycleDetection {
  private static final int SHOWN_ELEMENTS = 13;

  private CycleDetection() {}

  /** Throws {@code infinite-result} if some cycle passes a vertex that shows in the answer. */
  static void reject(TrimmedProduct trimmed, IntPredicate visible, Graph graph, PathQuery query) {
    int[] component = components(trimmed);
    int[] sizes = new int[trimmed.size()];
    for (int root : component) {
      sizes[root]++;
    }
    for (int vertex = 0; vertex < trimmed.size(); vertex++) {
      if (sizes[component[vertex]] > 1 && visible.test(vertex)) {
        throw new DiagnosticException(
            diagnostic(describe(cycleThrough(vertex, trimmed), graph), query));
      }
    }
  }

  private static Diagnostic diagnostic(String cycle, PathQuery query) {
    String round = "go round `" + cycle + "` any number of times";
    boolean unsure =
        query.use().filtered() || (query.use().summary() != null && !query.countsPaths());
    return Diagnostic.of(
            Code.INFINITE_RESULT,
            query.location(),
            unsure
                ? "cannot tell whether the result is finite: this pattern's matches can "
                    + round
                    + ", and nothing is known to bound them"
                : "this pattern has infinitely many matches: they can " + round)
        .withHelp(
            "put a mode before the pattern (`trail`, `acyclic`, `simple` or `any shortest`), bound the repetition, the length or a sum of positive values, or ask only for the distinct ends");
  }

  /** Kosaraju's algorithm, without recursion: a vertex of its component for each vertex. */
  private static int[] components(TrimmedProduct trimmed) {
    IntArrayList finished = new IntArrayList();
    int[] nextArc = new int[trimmed.size()];
    Arrays.fill(nextArc, -1);
    IntArrayList stack = IntArrayList.of(TrimmedProduct.FIRST);
    nextArc[TrimmedProduct.FIRST] = trimmed.forward.start(TrimmedProduct.FIRST);
    while (!stack.isEmpty()) {
      int vertex = stack.topInt();
      if (nextArc[vertex] == trimmed.forward.end(vertex)) {
        finished.add(stack.popInt());
      } else {
        int head = trimmed.forward.head(nextArc[vertex]++);
        if (nextArc[head] < 0) {
          nextArc[head] = trimmed.forward.start(head);
          stack.push(head);
        }
      }
    }
    int[] component = new int[trimmed.size()];
    Arrays.setAll(component, vertex -> vertex);
    BitSet placed = new BitSet();
    while (!finished.isEmpty()) {
      int root = finished.popInt();
      stack.push(root);
      while (!stack.isEmpty()) {
        int vertex = stack.popInt();
        if (!placed.get(vertex)) {
          placed.set(vertex);
          component[vertex] = root;
          for (int arc = trimmed.backward.start(vertex);
              arc < trimmed.backward.end(vertex);
              arc++) {
            stack.push(trimmed.backward.head(arc));
          }
        }
      }
    }
    return component;
  }

  /** The elements of a shortest cycle through a vertex that lies on one. */
  private static IntList cycleThrough(int start, TrimmedProduct trimmed) {
    Int2IntOpenHashMap towardStart = new Int2IntOpenHashMap();
    IntArrayFIFOQueue waiting = new IntArrayFIFOQueue();
    waiting.enqueue(start);
    while (!towardStart.containsKey(start)) {
      int vertex = waiting.dequeueInt();
      for (int arc = trimmed.backward.start(vertex); arc < trimmed.backward.end(vertex); arc++) {
        int before = trimmed.backward.head(arc);
        if (!towardStart.containsKey(before)) {
          towardStart.put(before, vertex);
          waiting.enqueue(before);
        }
      }
    }
    IntList elements = new IntArrayList();
    int vertex = start;
    do {
      if (trimmed.element(vertex) != ProductGraph.SILENT) {
        elements.add(trimmed.element(vertex));
      }
      vertex = towardStart.get(vertex);
    } while (vertex != start);
    return elements;
  }

  private static String describe(IntList cycle, Graph graph) {
    int first = graph.isNode(cycle.getInt(0)) ? 0 : cycle.size() - 1;
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i <= cycle.size(); i++) {
      int element = cycle.getInt((first + i) % cycle.size());
      if (i < SHOWN_ELEMENTS || i == cycle.size()) {
        text.add((graph.isNode(element) ? "(%s)" : "[%s]").formatted(graph.element(element).id()));
      } else if (i == SHOWN_ELEMENTS) {
        text.add("…");
      }
    }
    return text.toString();
  }
}
