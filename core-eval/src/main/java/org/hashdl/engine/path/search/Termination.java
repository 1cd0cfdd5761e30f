package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.plan.Measure;
import org.hashdl.plan.PathQuery;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the walks from a node are surely finitely many. They are if the product has no
 * cycle but those that add to a bounded count or sum. Where the automaton does not settle that, a
 * depth-first search over the edges looks for one, taking all conditions but ranges to hold.
 */
final class Termination {
  private static final int WIDTH = 4;

  private final Product product;
  private final PathMeasures measures;
  private final Bits[] done;
  private final Bits[] open;
  private final int[] registers;
  private final Map<Integer, Boolean> knownRanges = new HashMap<>();
  private List<Tally> limited = List.of();
  private @Nullable Boolean settled;
  private boolean cyclic;

  Termination(Product product, PathMeasures measures) {
    this.product = product;
    this.measures = measures;
    done = new Bits[product.stepCount()];
    open = new Bits[done.length];
    registers = new int[product.width];
  }

  /** Whether the automaton settles it, if all bounds are as good as their word. */
  boolean isLikely() {
    limited = measures.bounded();
    return Progress.isStrict(product, outcome -> !alwaysAdds(outcome));
  }

  /** As {@link PathMatcher#forget}. */
  void forget() {
    settled = null;
    cyclic = false;
    Arrays.fill(done, null);
    Arrays.fill(open, null);
  }

  boolean holdsFrom(int node) {
    if (settled == null) {
      limited = measures.bounded().stream().filter(tally -> measures.limitOf(tally) >= 0).toList();
      settled = Progress.isStrict(product, outcome -> !alwaysAdds(outcome));
    }
    if (!settled && !cyclic) {
      cyclic = findsCycle(node);
    }
    return !cyclic;
  }

  /**
   * The most edges that the bounds leave a path in the current row, or {@link PathQuery#UNBOUNDED}.
   */
  int maxEdges() {
    double fewest = PathQuery.UNBOUNDED;
    for (Tally tally : measures.bounded()) {
      long limit = measures.limitOf(tally);
      limited = List.of(tally);
      int between =
          Arrays.stream(product.automaton.longest(outcome -> !alwaysAdds(outcome))).max().orElse(0);
      if (limit >= 0 && tally.leastStep() > 0 && between != EdgeAutomaton.ENDLESS) {
        double steps = Math.max(0, Math.ceil((double) limit / tally.leastStep()) - 1);
        fewest = Math.min(fewest, 1 + steps + (steps + 1) * between);
      }
    }
    settled = null;
    return (int) fewest;
  }

  private boolean alwaysAdds(EdgeAutomaton.Outcome outcome) {
    return limited.stream()
        .anyMatch(
            tally ->
                tally.leastStep() > 0
                    && (tally.measure.kind() == Measure.Kind.EDGES
                        || outcome.count(tally.measure.list()) > 0));
  }

  private boolean adds(Product.Arrival arrival, int edge, int head) {
    for (Tally tally : limited) {
      if (tally instanceof Tally.Total sum
          ? (sum.onEdge[arrival.number] > 0 && sum.grows(edge))
              || (sum.onHead[arrival.number] > 0 && sum.grows(head))
          : tally.isChangedBy(arrival)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The stack has ranges of places that are yet to be tried, each as a step, its next place and its
   * end, and then the place that is being searched from, or -1.
   */
  private boolean findsCycle(int source) {
    Product.Step[] steps = new Product.Step[done.length];
    Arrays.stream(product.steps).flatMap(Arrays::stream).forEach(step -> steps[step.number] = step);
    IntArrayList roots = new IntArrayList();
    IntArrayList stack = new IntArrayList();
    for (Product.Arrival arrival : product.fromNode) {
      push(arrival, Registers.EMPTY, source, roots);
    }
    while (!stack.isEmpty() || !roots.isEmpty()) {
      product.run.tick();
      if (stack.isEmpty()) {
        stack.addElements(0, roots.elements(), roots.size() - WIDTH, WIDTH);
        roots.size(roots.size() - WIDTH);
      }
      int top = stack.size() - WIDTH;
      Product.Step step = steps[stack.getInt(top)];
      AdjacencyIndex edges = step.edges();
      if (done[step.number] == null) {
        done[step.number] = new Bits(edges.heads.length);
        open[step.number] = new Bits(edges.heads.length);
      }
      int finished = stack.getInt(top + 3);
      if (finished >= 0) {
        done[step.number].set(finished);
      }
      int place = done[step.number].next(stack.getInt(top + 1), stack.getInt(top + 2), false);
      if (place == stack.getInt(top + 2)) {
        stack.size(top);
        continue;
      }
      if (open[step.number].get(place)) {
        return true;
      }
      open[step.number].set(place);
      stack.set(top + 1, place + 1);
      stack.set(top + 3, place);
      for (Product.Arrival arrival : step.arrivals) {
        int edge = edges.edge(place);
        push(
            arrival,
            edge,
            edges.heads[place],
            adds(arrival, edge, edges.heads[place]) ? roots : stack);
      }
    }
    return false;
  }

  private void push(Product.Arrival arrival, int edge, int head, IntList ranges) {
    if (arrival.next < 0) {
      return;
    }
    Arrays.fill(registers, edge);
    product.leave(head, registers, 0);
    for (Product.Step step : product.steps[arrival.next]) {
      boolean known = knowsRange(step, arrival);
      if (known) {
        step.locate();
      }
      ranges.add(step.number);
      ranges.add(known ? step.from : step.edges().start(head));
      ranges.add(known ? step.to : step.edges().end(head));
      ranges.add(-1);
    }
  }

  /** Whether a step's range reads no register but those that an arrival fills with its edge. */
  private boolean knowsRange(Product.Step step, Product.Arrival arrival) {
    return knownRanges.computeIfAbsent(
        step.number * product.arrivals.size() + arrival.number,
        pair ->
            step.range != null
                && arrival.outcome.sources().entrySet().stream()
                    .allMatch(
                        source ->
                            source.getValue().equals(EdgeAutomaton.EDGE)
                                || !step.range
                                    .limits
                                    .variables()
                                    .contains(EdgeRange.variable(source.getKey()))));
  }
}
