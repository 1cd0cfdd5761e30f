package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.path.enumerate.DeterminizedProduct.State;
import org.hashdl.engine.runtime.Run;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Restrictor;

/**
 * Lists the matches of a {@link DeterminizedProduct} one by one, depth first and without recursion.
 */
final class PathEnumerator {
  private final Graph graph;
  private final Run run;
  private final RestrictorState repeats;

  /** The match so far, after the root. */
  private final List<State> stack = new ArrayList<>();

  private final IntArrayList nextChoice = new IntArrayList();
  private int edges;
  private boolean cutShort;

  PathEnumerator(Restrictor restrictor, Graph graph, Run run) {
    this.graph = graph;
    this.run = run;
    this.repeats = new RestrictorState(restrictor, graph);
  }

  /** The visible places of the current match. */
  List<State> match() {
    return stack.subList(1, stack.size());
  }

  /** The number of visible edges of the current match. */
  int edges() {
    return edges;
  }

  /** Whether the last {@link #enumerate} left out something for being too long. */
  boolean wasCutShort() {
    return cutShort;
  }

  /** Calls {@code next} at each match whose length is in a range, until it returns false. */
  boolean enumerate(
      DeterminizedProduct determinized, int minEdges, int maxEdges, BooleanSupplier next) {
    cutShort = false;
    try {
      return search(determinized, minEdges, maxEdges, next);
    } finally {
      while (!stack.isEmpty()) {
        pop();
      }
    }
  }

  private boolean search(
      DeterminizedProduct determinized, int minEdges, int maxEdges, BooleanSupplier next) {
    long patience = run.tuning().threshold(determinized.trimmed.forward.count(), 0);
    long fruitless = 0;
    boolean arrived = push(determinized.root);
    while (!stack.isEmpty()) {
      run.tick();
      if (arrived && edges >= minEdges && determinized.mayEndAt(top())) {
        fruitless = 0;
        if (!next.getAsBoolean()) {
          return false;
        }
      }
      arrived = advance(determinized, maxEdges);
      // A restrictor can wall the search in. Looking for a way out costs as much as the
      // product is large, so it is done only after that much work has found nothing.
      if (!arrived && repeats.restricts() && ++fruitless > patience) {
        fruitless = 0;
        while (!stack.isEmpty() && !repeats.mayFinish(determinized.trimmed, top().vertices)) {
          run.environment().checkpoint();
          pop();
        }
      }
    }
    return true;
  }

  /** Tries the next state or steps back, and returns whether the match grew. */
  private boolean advance(DeterminizedProduct determinized, int maxEdges) {
    State[] choices = determinized.after(top());
    int choice = nextChoice.topInt();
    if (choice < choices.length && edges + choices[choice].remainingEdges <= maxEdges) {
      nextChoice.set(nextChoice.size() - 1, choice + 1);
      return push(choices[choice]);
    }
    cutShort |= choice < choices.length;
    pop();
    return false;
  }

  private State top() {
    return stack.get(stack.size() - 1);
  }

  private boolean push(State state) {
    if (!repeats.push(state.element)) {
      return false;
    }
    stack.add(state);
    nextChoice.push(0);
    edges += state.element >= graph.nodeCount() ? 1 : 0;
    return true;
  }

  private void pop() {
    State state = stack.remove(stack.size() - 1);
    nextChoice.popInt();
    repeats.pop(state.element);
    edges -= state.element >= graph.nodeCount() ? 1 : 0;
  }
}
