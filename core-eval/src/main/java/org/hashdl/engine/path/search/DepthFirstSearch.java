package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.path.enumerate.RestrictorState;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.store.LongRowSet;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Tuning;

/**
 * Lists the paths from a node one by one, without recursion. It remembers where it has found none,
 * so a dead end costs its time once. Precondition: the walks are finitely many, and the automaton
 * is unambiguous.
 */
final class DepthFirstSearch {
  private static final int WORK_WORTH_REMEMBERING = 32;
  private static final int LONG_LIST = 32;
  private static final int EDGES_PER_WORK = 64;

  // For each label on the stack: the step, place and arrival that it tries next, and its range.
  private static final int STEP = 0;
  private static final int PLACE = 1;
  private static final int END = 2;
  private static final int ARRIVAL = 3;
  private static final int EXACT = 4;
  private static final int BY_HEAD = 5;
  private static final int WIDTH = 6;

  private final Product product;
  private final PathMeasures measures;

  private final Labels labels;
  private final LabelOutputs outputs;
  private final RestrictorState used;
  private final TargetDistances distances;
  private final StateKeys[] keys;
  private final long[][] states;
  private final LongRowSet[] deadEnds;
  private final int[] carried;
  private final long[] beginning;
  private final long[] row;
  private int[] stack = new int[0];

  /** For each label on the stack, {@link #work} and {@link #events} when it was pushed. */
  private long[] before = new long[0];

  private long work;

  /** Counts the results, and the paths that were given up for something other than their state. */
  private long events;

  private int target = PathMatcher.ANY;
  private int maxEdges = PathQuery.UNBOUNDED;

  DepthFirstSearch(Product product, PathMeasures measures, PathQuery query) {
    this.product = product;
    this.measures = measures;

    labels = new Labels(product, measures.width());
    outputs = new LabelOutputs(query.outputs(), product, labels);
    used = new RestrictorState(query.restrictor(), product.graph);
    distances = new TargetDistances(product);
    keys = StateKeys.of(product, Map.of(), false);
    states = Arrays.stream(keys).map(of -> new long[of.key.length + 1]).toArray(long[][]::new);
    deadEnds =
        Arrays.stream(states).map(state -> new LongRowSet(state.length)).toArray(LongRowSet[]::new);
    carried = new int[product.width];
    beginning = measures.begin();
    row = new long[measures.width()];
  }

  /** As {@link PathMatcher#forget}. */
  void forget() {
    for (LongRowSet known : deadEnds) {
      known.clear();
    }
  }

  boolean forEach(int from, int to, int mostEdges, PathMatcher.Sink sink) {
    maxEdges = mostEdges;
    if (to != target) {
      forget();
      target = to;
      distances.aimAt(to);
    }
    try {
      for (Product.Arrival arrival : product.fromNode) {
        product.take(Registers.EMPTY, from);
        if (Product.pass(arrival.guards, from) && !arrive(arrival, Registers.EMPTY, from, sink)) {
          return false;
        }
        while (labels.size() > 0) {
          if (!advance(labels.size() - 1, sink)) {
            return false;
          }
        }
      }
      return true;
    } finally {
      while (labels.size() > 0) {
        pop();
      }
    }
  }

  /**
   * Tries edges from the top label until one is pushed or none is left. False if the sink stops.
   */
  private boolean advance(int label, PathMatcher.Sink sink) {
    int at = label * WIDTH;
    Product.Step[] steps = product.steps[labels.arrival(label).next];
    labels.resume(label);
    if (stack[at + PLACE] >= stack[at + END]) {
      if (++stack[at + STEP] == steps.length || labels.depth(label) >= maxEdges) {

        leave(label);
        return true;
      }
      Product.Step step = steps[stack[at + STEP]];
      step.locate();
      stack[at + PLACE] = step.from;
      stack[at + END] = step.to;
      stack[at + EXACT] = step.isExact() ? 1 : 0;
      stack[at + BY_HEAD] = seeksTarget(step) ? 1 : 0;
      if (stack[at + BY_HEAD] == 1) {
        stack[at + PLACE] = step.byHead().placeOf(labels.head(label), target);
        stack[at + END] = step.byHead().placeOf(labels.head(label), target + 1);
      }
      int tries = stack[at + END] - stack[at + PLACE];
      work += tries + 1;
      product.run.tick(tries + 1);
      distances.charge(tries);
    }
    Product.Step step = steps[stack[at + STEP]];
    AdjacencyIndex edges = stack[at + BY_HEAD] == 1 ? step.byHead() : step.edges();
    IntPredicate[] guards = stack[at + EXACT] == 1 ? step.guardsInExactRange() : step.allGuards();
    int left = Math.min(product.longest[step.state], maxEdges - labels.depth(label)) - 1;

    int next = stack[at + ARRIVAL];
    for (int place = stack[at + PLACE], end = stack[at + END]; place < end; place++, next = 0) {
      int head = edges.heads[place];
      if (next == 0 && !step.mayEndAtEdge && !distances.isWithin(head, left)) {
        continue;
      }
      int edge = product.cursor.moveTo(edges, place);
      product.take(edge, head);
      if (next == 0 && !Product.pass(guards, head)) {
        continue;
      }
      while (next < step.arrivals.length) {
        Product.Arrival arrival = step.arrivals[next++];
        if (Product.pass(arrival.guards, head) && !arrive(arrival, edge, head, sink)) {
          return false;
        }
        if (labels.size() > label + 1) {
          stack[at + PLACE] = place;
          stack[at + ARRIVAL] = next;
          return true;
        }
      }
    }
    stack[at + PLACE] = stack[at + END];
    stack[at + ARRIVAL] = 0;
    return true;
  }

  /** Whether a step must end at the target, and is worth finding the edges to it by an index. */
  private boolean seeksTarget(Product.Step step) {
    Tuning tuning = product.run.tuning();
    return target != PathMatcher.ANY
        && product.longest[step.state] == 1
        && step.range == null
        && !step.mayEndAtEdge
        && step.to - step.from > tuning.threshold(LONG_LIST, 0)
        && (work + step.to - step.from) * EDGES_PER_WORK > step.edges().heads.length
        && tuning.uses(Optimization.DISTANCE_PRUNING);
  }

  private boolean arrive(Product.Arrival arrival, int edge, int head, PathMatcher.Sink sink) {
    int element = arrival.element(edge, head);
    if (arrival.next < 0
        ? target != PathMatcher.ANY && element != target
        : isDeadEnd(arrival, head)) {
      return true;
    }
    int parent = labels.size() - 1;
    boolean first = parent == Labels.NONE;
    if (!measures.extend(
            first ? beginning : labels.measures,
            first ? 0 : labels.offsetOfMeasures(parent),
            arrival.number,
            edge,
            head,
            row)
        || !use(arrival, edge, head)) {
      events++;
      return true;
    }
    int label = labels.add(parent, arrival, edge, head, row);
    if (arrival.next >= 0) {
      push(label);
      return true;
    }
    events++;
    boolean more = sink.accept(element, outputs.of(label, 1));
    pop();
    return more;
  }

  private boolean isDeadEnd(Product.Arrival arrival, int head) {
    if (deadEnds[arrival.next].size() == 0) {
      return false;
    }
    arrival.carry(carried, 0);
    return deadEnds[arrival.next].find(stateOf(arrival.next, head, labels.size())) >= 0;
  }

  /**
   * All that decides how a path can go on: its node, the {@link #carried} registers, the edges
   * left.
   */
  private long[] stateOf(int state, int node, int depth) {
    keys[state].read(node, carried, row);
    long[] whole = states[state];
    System.arraycopy(keys[state].key, 0, whole, 0, whole.length - 1);
    whole[whole.length - 1] = maxEdges == PathQuery.UNBOUNDED ? -1 : maxEdges - depth;
    return whole;
  }

  private void push(int label) {
    stack = IntArrays.grow(stack, (label + 1) * WIDTH);
    before = LongArrays.grow(before, 2 * label + 2);
    Arrays.fill(stack, label * WIDTH, (label + 1) * WIDTH, 0);
    stack[label * WIDTH + STEP] = -1;
    before[2 * label] = work;
    before[2 * label + 1] = events;
  }

  private void leave(int label) {
    if (events == before[2 * label + 1]
        && work - before[2 * label] > product.run.tuning().threshold(WORK_WORTH_REMEMBERING, 0)
        && product.run.tuning().uses(Optimization.MEMOIZATION)) {
      int state = labels.arrival(label).next;
      labels.copyRegisters(label, carried);
      deadEnds[state].intern(stateOf(state, labels.head(label), labels.depth(label)));
    }
    pop();
  }

  /** Has the restrictor take in the elements of an arrival, if it allows them. */
  private boolean use(Product.Arrival arrival, int edge, int head) {
    if (!used.restricts()) {
      return true;
    }
    if (edge >= 0 && !used.push(edge)) {
      return false;
    }
    boolean allowed = arrival.next == EdgeAutomaton.ENDS_AT_EDGE || used.push(head);
    if (!allowed && edge >= 0) {
      used.pop(edge);
    }
    return allowed;
  }

  private void pop() {
    int label = labels.size() - 1;
    if (used.restricts()) {
      if (labels.arrival(label).next != EdgeAutomaton.ENDS_AT_EDGE) {
        used.pop(labels.head(label));
      }
      if (labels.edge(label) >= 0) {
        used.pop(labels.edge(label));
      }
    }
    labels.truncate(label);
  }
}
