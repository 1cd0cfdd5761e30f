package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The subset construction on a {@link TrimmedProduct}, built lazily. Routes through the product
 * that give the same answer are followed together, so each answer is listed once.
 */
final class DeterminizedProduct {
  /** A visible place of a path, standing for all vertices that the path so far may be at. */
  static final class State {
    final int element;
    final int marks;
    final IntList vertices;

    /** The fewest edges from here to the end, this place included. */
    final int remainingEdges;

    private State @Nullable [] next;
    private boolean mayEnd;

    private State(int element, int marks, IntList vertices, int remainingEdges) {
      this.element = element;
      this.marks = marks;
      this.vertices = vertices;
      this.remainingEdges = remainingEdges;
    }
  }

  final TrimmedProduct trimmed;
  final State root;

  private final IntPredicate visible;
  private final int[] remainingEdges;
  private final Map<IntList, State> known = new HashMap<>();
  private final int[] seenInRound;
  private int round;

  DeterminizedProduct(TrimmedProduct trimmed, IntPredicate visible) {
    this.trimmed = trimmed;
    this.visible = visible;
    remainingEdges = trimmed.remainingEdges();
    seenInRound = new int[trimmed.size()];
    root = state(IntList.of(TrimmedProduct.FIRST));
  }

  /**
   * The states that may follow, nearest to the end first, in an order that only the graph fixes.
   */
  State[] after(State state) {
    if (state.next == null) {
      state.next = expand(state);
    }
    return state.next;
  }

  boolean mayEndAt(State state) {
    after(state);
    return state.mayEnd;
  }

  private State[] expand(State state) {
    round++;
    IntArrayList found = new IntArrayList();
    IntArrayList waiting = new IntArrayList(state.vertices);
    while (!waiting.isEmpty()) {
      int vertex = waiting.popInt();
      state.mayEnd |= vertex == TrimmedProduct.LAST;
      for (int arc = trimmed.forward.start(vertex); arc < trimmed.forward.end(vertex); arc++) {
        int head = trimmed.forward.head(arc);
        if (seenInRound[head] != round) {
          seenInRound[head] = round;
          (visible.test(head) ? found : waiting).add(head);
        }
      }
    }
    found.sort((int a, int b) -> compare(a, b) != 0 ? compare(a, b) : Integer.compare(a, b));
    List<State> next = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= found.size(); to++) {
      if (to == found.size() || compare(found.getInt(from), found.getInt(to)) != 0) {
        next.add(known.computeIfAbsent(new IntArrayList(found.subList(from, to)), this::state));
        from = to;
      }
    }
    next.sort(Comparator.comparingInt(other -> other.remainingEdges));
    return next.toArray(State[]::new);
  }

  private int compare(int a, int b) {
    int elements = Integer.compare(trimmed.element(a), trimmed.element(b));
    return elements != 0
        ? elements
        : trimmed.markSets().compare(trimmed.marks(a), trimmed.marks(b));
  }

  private State state(IntList vertices) {
    int remaining = Integer.MAX_VALUE;
    for (int i = 0; i < vertices.size(); i++) {
      remaining = Math.min(remaining, remainingEdges[vertices.getInt(i)]);
    }
    return new State(
        trimmed.element(vertices.getInt(0)),
        trimmed.marks(vertices.getInt(0)),
        vertices,
        remaining);
  }
}
