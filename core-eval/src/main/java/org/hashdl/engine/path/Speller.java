package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.Run;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Restrictor;

/** Spells out the matches of a trellis one by one, depth first and without recursion. */
final class Speller {
  private final Graph graph;
  private final Run run;
  private final Repeats repeats;

  /** The match so far, after the root. */
  private final List<Letters.Letter> stack = new ArrayList<>();

  private final IntArrayList nextChoice = new IntArrayList();
  private int edges;
  private boolean cutShort;

  Speller(Restrictor restrictor, Graph graph, Run run) {
    this.graph = graph;
    this.run = run;
    this.repeats = new Repeats(restrictor, graph);
  }

  /** The visible places of the current match. */
  List<Letters.Letter> match() {
    return stack.subList(1, stack.size());
  }

  /** The number of visible edges of the current match. */
  int edges() {
    return edges;
  }

  /** Whether the last {@link #spell} left out something for being too long. */
  boolean wasCutShort() {
    return cutShort;
  }

  /** Calls {@code next} at each match whose length is in a range, until it returns false. */
  boolean spell(Letters letters, int minEdges, int maxEdges, BooleanSupplier next) {
    cutShort = false;
    try {
      return search(letters, minEdges, maxEdges, next);
    } finally {
      while (!stack.isEmpty()) {
        pop();
      }
    }
  }

  private boolean search(Letters letters, int minEdges, int maxEdges, BooleanSupplier next) {
    long patience = run.tuning().threshold(letters.trellis.forward.count(), 0);
    long fruitless = 0;
    boolean arrived = push(letters.root);
    while (!stack.isEmpty()) {
      run.tick();
      if (arrived && edges >= minEdges && letters.mayEndAt(top())) {
        fruitless = 0;
        if (!next.getAsBoolean()) {
          return false;
        }
      }
      arrived = advance(letters, maxEdges);
      // A restrictor can wall the search in. Looking for a way out costs as much as the
      // trellis is large, so it is done only after that much work has found nothing.
      if (!arrived && repeats.restricts() && ++fruitless > patience) {
        fruitless = 0;
        while (!stack.isEmpty() && !repeats.mayFinish(letters.trellis, top().vertices)) {
          run.environment().checkpoint();
          pop();
        }
      }
    }
    return true;
  }

  /** Tries the next letter or steps back, and returns whether the match grew. */
  private boolean advance(Letters letters, int maxEdges) {
    Letters.Letter[] choices = letters.after(top());
    int choice = nextChoice.topInt();
    if (choice < choices.length && edges + choices[choice].remainingEdges <= maxEdges) {
      nextChoice.set(nextChoice.size() - 1, choice + 1);
      return push(choices[choice]);
    }
    cutShort |= choice < choices.length;
    pop();
    return false;
  }

  private Letters.Letter top() {
    return stack.get(stack.size() - 1);
  }

  private boolean push(Letters.Letter letter) {
    if (!repeats.push(letter.element)) {
      return false;
    }
    stack.add(letter);
    nextChoice.push(0);
    edges += letter.element >= graph.nodeCount() ? 1 : 0;
    return true;
  }

  private void pop() {
    Letters.Letter letter = stack.remove(stack.size() - 1);
    nextChoice.popInt();
    repeats.pop(letter.element);
    edges -= letter.element >= graph.nodeCount() ? 1 : 0;
  }
}
