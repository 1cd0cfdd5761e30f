package org.hashdl.engine.path.reach;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.hashdl.engine.index.EdgeStream;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Target;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Optimization;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a search has reached in one state of an {@link EdgeAutomaton}. If a lower sort key
 * on the arriving edge is better for every outgoing transition, each node keeps only its lowest. A
 * large search switches from a queue to sequential passes over all nodes or edges.
 */
final class SearchState {
  private static final long UNSEEN = Long.MAX_VALUE;
  private static final long NO_KEY = Long.MIN_VALUE;

  /** A pass is worth its cost once one node in this many has been left one at a time. */
  private static final int NODES_PER_DEPARTURE = 128;

  final Target target;

  private final int number;
  private final SearchFrontier arrivals;
  private final Run run;
  private final int nodeCount;
  private final boolean acceptsHead;
  private final boolean acceptsEdge;
  private final TransitionEdges[] outgoing;
  private final SearchState[] successors;
  private final TransitionEdges.Arrival[] deliveries;
  private final boolean keepsBest;
  private final @Nullable SortKeys keys;
  private final long[] best;
  private final boolean[] waiting;
  private final double lowest;
  private final double bucketsPerUnit;
  private final int departuresPerPass;
  private int departures;
  private boolean askedForStream;
  private boolean swept;

  SearchState(
      int number, Target target, TransitionEdges[] outgoing, SearchFrontier arrivals, Scope scope) {
    this.number = number;
    this.target = target;
    this.outgoing = outgoing;
    this.arrivals = arrivals;
    run = scope.run();
    nodeCount = scope.graph().nodeCount();
    departuresPerPass =
        run.tuning().uses(Optimization.SWEEP)
            ? run.tuning().threshold(nodeCount / NODES_PER_DEPARTURE, 2)
            : Integer.MAX_VALUE;
    acceptsHead = target.acceptsHead();
    acceptsEdge = target.acceptsEdge();
    successors = new SearchState[outgoing.length];
    deliveries = new TransitionEdges.Arrival[outgoing.length];
    List<SortKeys> orders =
        Arrays.stream(outgoing)
            .map(transition -> transition.keys)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    keepsBest =
        outgoing.length > 0
            && orders.size() <= 1
            && Arrays.stream(outgoing).allMatch(transition -> transition.monotone);
    keys = keepsBest && !orders.isEmpty() ? orders.get(0) : null;
    best = new long[keepsBest ? nodeCount : 0];
    Arrays.fill(best, UNSEEN);
    waiting = new boolean[best.length];
    lowest = keys == null ? 0 : keys.spread(keys.lowest());
    bucketsPerUnit =
        keys == null ? 0 : BucketQueue.BUCKETS / (keys.spread(keys.highest()) - lowest);
  }

  /** Tells it where its transitions lead, which may be back to itself. */
  void connect(List<EdgeAutomaton.Transition> transitions, Function<Target, SearchState> states) {
    for (int i = 0; i < outgoing.length; i++) {
      TransitionEdges transition = outgoing[i];
      SearchState successor = states.apply(transitions.get(i).target());
      int[] edges = transition.neighbours.edges;
      int[] heads = transition.neighbours.heads;
      successors[i] = successor;
      deliveries[i] =
          successor.keys != null && successor.keys == transition.keys
              ? place ->
                  successor.arrive(edges[place], heads[place], transition.neighbours.keys[place])
              : place -> successor.arrive(edges[place], heads[place]);
    }
  }

  void arrive(int edge, int head) {
    arrive(edge, head, keys == null ? NO_KEY : keys.of(edge));
  }

  private void arrive(int edge, int head, long key) {
    if (acceptsEdge) {
      arrivals.accept(edge);
    }
    if (keepsBest) {
      if (key < best[head]) {
        improve(head, key);
      }
      return;
    }
    if (acceptsHead) {
      arrivals.accept(head);
    }
    if (outgoing.length > 0) {
      arrivals.enqueue(number, head, edge, 0);
    }
  }

  private void improve(int node, long key) {
    if (acceptsHead) {
      arrivals.accept(node);
    }
    best[node] = key;
    waiting[node] = true;
    int bucket = keys == null ? 0 : (int) ((keys.spread(key) - lowest) * bucketsPerUnit);
    arrivals.enqueue(
        number, node, Registers.EMPTY, Math.max(0, Math.min(bucket, BucketQueue.BUCKETS - 1)));
  }

  void leave(int node, int previous) {
    if (keepsBest && !waiting[node]) {
      return;
    }
    if (keepsBest) {
      departWaiting(node);
    } else {
      depart(node, previous);
    }
    if (++departures > departuresPerPass) {
      departures = 0;
      pass();
    }
  }

  private void departWaiting(int node) {
    waiting[node] = false;
    depart(node, Registers.EMPTY);
  }

  private void depart(int node, int previous) {
    for (int i = 0; i < outgoing.length; i++) {
      TransitionEdges transition = outgoing[i];
      SearchState successor = successors[i];
      long previousKey =
          transition.keys == null ? NO_KEY : keepsBest ? best[node] : transition.keys.of(previous);
      if (transition.unguarded
          && successor.keepsBest
          && !successor.acceptsEdge
          && (successor.keys == null || successor.keys == transition.keys)) {
        int end = transition.unseenEnd(node);
        successor.relax(transition, transition.open(node, previousKey), end);
      } else {
        transition.take(node, previous, previousKey, deliveries[i]);
      }
    }
  }

  private void relax(TransitionEdges transition, int from, int to) {
    int[] heads = transition.neighbours.heads;
    long[] sorted = transition.neighbours.keys;
    for (int place = from; place < to; place++) {
      long key = keys == null ? NO_KEY : sorted[place];
      if (key < best[heads[place]]) {
        improve(heads[place], key);
      }
    }
  }

  private void pass() {
    if (keepsBest && keys == null) {
      for (int node = 0; node < waiting.length; node++) {
        if (waiting[node]) {
          departWaiting(node);
        }
      }
      return;
    }
    TransitionEdges transition = outgoing[0];
    boolean fits =
        outgoing.length == 1
            && successors[0] == this
            && (keepsBest ? transition.unguarded && !acceptsEdge : transition.windowed);
    if (fits) {
      // Whether there is a stream depends on earlier runs, and the order of rows must not.
      arrivals.sortFromHere();
    }
    EdgeStream stream = fits && !askedForStream ? transition.neighbours.stream(run.tuning()) : null;
    askedForStream = true;
    if (stream != null && keepsBest) {
      swept = true;
      Arrays.fill(waiting, false);
      run.tick(stream.keys.length);
      EarliestArrivalSweep.run(stream, transition.gap, best, this::arriveInSweep);
    } else if (stream != null) {
      IntList nodes = new IntArrayList();
      IntList edges = new IntArrayList();
      arrivals.handOver(number, nodes, edges);
      new WindowSweep(nodeCount).run(transition, stream, nodes, edges, this::accept);
    }
  }

  private void accept(int edge, int head) {
    if (acceptsEdge) {
      arrivals.accept(edge);
    }
    if (acceptsHead) {
      arrivals.accept(head);
    }
  }

  private void arriveInSweep(int node, long key, boolean afterTie) {
    if (afterTie) {
      improve(node, key);
      return;
    }
    best[node] = key;
    if (acceptsHead) {
      arrivals.accept(node);
    }
  }

  void forget(int node) {
    if (keepsBest) {
      best[node] = UNSEEN;
      waiting[node] = false;
    }
    for (TransitionEdges transition : outgoing) {
      transition.forget(node);
    }
  }

  void forgetPasses() {
    if (swept) {
      Arrays.fill(best, UNSEEN);
    }
    swept = false;
    askedForStream = false;
    departures = 0;
  }
}
