package org.hashdl.engine.path;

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
 * A trellis made deterministic as it is walked. Routes that look alike in the answer are followed
 * together, so each answer is spelled once however many routes it has.
 */
final class Letters {
  /** A visible place of a path, standing for all vertices that the path so far may be at. */
  static final class Letter {
    final int element;
    final int marks;
    final IntList vertices;

    /** The fewest edges from here to the end, this place included. */
    final int remainingEdges;

    private Letter @Nullable [] next;
    private boolean mayEnd;

    private Letter(int element, int marks, IntList vertices, int remainingEdges) {
      this.element = element;
      this.marks = marks;
      this.vertices = vertices;
      this.remainingEdges = remainingEdges;
    }
  }

  final Trellis trellis;
  final Letter root;

  private final IntPredicate visible;
  private final int[] remainingEdges;
  private final Map<IntList, Letter> known = new HashMap<>();
  private final int[] seenInRound;
  private int round;

  Letters(Trellis trellis, IntPredicate visible) {
    this.trellis = trellis;
    this.visible = visible;
    remainingEdges = trellis.remainingEdges();
    seenInRound = new int[trellis.size()];
    root = letter(IntList.of(Trellis.FIRST));
  }

  /**
   * The letters that may follow, nearest to the end first, in an order that only the graph fixes.
   */
  Letter[] after(Letter letter) {
    if (letter.next == null) {
      letter.next = expand(letter);
    }
    return letter.next;
  }

  boolean mayEndAt(Letter letter) {
    after(letter);
    return letter.mayEnd;
  }

  private Letter[] expand(Letter letter) {
    round++;
    IntArrayList found = new IntArrayList();
    IntArrayList waiting = new IntArrayList(letter.vertices);
    while (!waiting.isEmpty()) {
      int vertex = waiting.popInt();
      letter.mayEnd |= vertex == Trellis.LAST;
      for (int arrow = trellis.forward.start(vertex);
          arrow < trellis.forward.end(vertex);
          arrow++) {
        int head = trellis.forward.head(arrow);
        if (seenInRound[head] != round) {
          seenInRound[head] = round;
          (visible.test(head) ? found : waiting).add(head);
        }
      }
    }
    found.sort((int a, int b) -> compare(a, b) != 0 ? compare(a, b) : Integer.compare(a, b));
    List<Letter> next = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= found.size(); to++) {
      if (to == found.size() || compare(found.getInt(from), found.getInt(to)) != 0) {
        next.add(known.computeIfAbsent(new IntArrayList(found.subList(from, to)), this::letter));
        from = to;
      }
    }
    next.sort(Comparator.comparingInt(other -> other.remainingEdges));
    return next.toArray(Letter[]::new);
  }

  private int compare(int a, int b) {
    int elements = Integer.compare(trellis.element(a), trellis.element(b));
    return elements != 0
        ? elements
        : trellis.markSets().compare(trellis.marks(a), trellis.marks(b));
  }

  private Letter letter(IntList vertices) {
    int remaining = Integer.MAX_VALUE;
    for (int i = 0; i < vertices.size(); i++) {
      remaining = Math.min(remaining, remainingEdges[vertices.getInt(i)]);
    }
    return new Letter(
        trellis.element(vertices.getInt(0)),
        trellis.marks(vertices.getInt(0)),
        vertices,
        remaining);
  }
}
