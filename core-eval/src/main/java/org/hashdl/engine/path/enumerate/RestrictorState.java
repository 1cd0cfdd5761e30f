package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Restrictor;

/**
 * The elements that the current path has used, so that {@code TRAIL}, {@code ACYCLIC} and {@code
 * SIMPLE} can refuse a repeat.
 */
public final class RestrictorState {
  private static final int NONE = -1;

  private final Restrictor restrictor;
  private final Graph graph;
  private final boolean[] used;
  private int firstNode = NONE;

  /** Whether a simple path has come back to its first node, so that no other may follow. */
  private boolean closed;

  public RestrictorState(Restrictor restrictor, Graph graph) {
    this.restrictor = restrictor;
    this.graph = graph;
    this.used = new boolean[restrictor == Restrictor.WALK ? 0 : graph.size()];
  }

  public boolean restricts() {
    return restrictor != Restrictor.WALK;
  }

  /** Adds an element if the restrictor allows it. */
  public boolean push(int element) {
    if (!counts(element)) {
      return true;
    }
    if (closed || used[element]) {
      boolean closes = mayCloseAt(element);
      closed |= closes;
      return closes;
    }
    used[element] = true;
    firstNode = firstNode == NONE ? element : firstNode;
    return true;
  }

  public void pop(int element) {
    if (!counts(element)) {
      return;
    }
    if (closed) {
      closed = false;
    } else {
      used[element] = false;
      firstNode = firstNode == element ? NONE : firstNode;
    }
  }

  /** Whether the end can be reached from some vertices without what the path has used up. */
  boolean mayFinish(TrimmedProduct trimmed, IntList from) {
    // A search state is a vertex, doubled, plus one once a simple path has closed.
    BitSet seen = new BitSet();
    IntArrayList waiting =
        IntArrayList.toList(from.intStream().map(vertex -> 2 * vertex + (closed ? 1 : 0)));
    while (!waiting.isEmpty()) {
      int state = waiting.popInt();
      int vertex = state / 2;
      if (vertex == TrimmedProduct.LAST) {
        return true;
      }
      for (int arc = trimmed.forward.start(vertex); arc < trimmed.forward.end(vertex); arc++) {
        int head = trimmed.forward.head(arc);
        int element = trimmed.element(head);
        boolean blocked = counts(element) && (state % 2 == 1 || used[element]);
        int next = 2 * head + (blocked ? 1 : state % 2);
        if ((!blocked || (state % 2 == 0 && mayCloseAt(element))) && !seen.get(next)) {
          seen.set(next);
          waiting.add(next);
        }
      }
    }
    return false;
  }

  private boolean counts(int element) {
    return restricts()
        && element != ProductGraph.SILENT
        && graph.isNode(element) != (restrictor == Restrictor.TRAIL);
  }

  private boolean mayCloseAt(int element) {
    return restrictor == Restrictor.SIMPLE && !closed && element == firstNode;
  }
}
