package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.hashdl.engine.Run;
import org.hashdl.engine.Scope;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.index.Timeline;
import org.hashdl.plan.Optimization;
import org.jspecify.annotations.Nullable;

/**
 * A stop of {@link Legs} on a graph. If its lanes are monotone in one key, a node keeps only its
 * best arrival. A search that has grown large then stops jumping about in memory, and makes passes.
 */
final class Station {
  private static final long UNSEEN = Long.MAX_VALUE;
  private static final long NO_KEY = Long.MIN_VALUE;

  /** A pass is worth its cost once one node in this many has been left one at a time. */
  private static final int NODES_PER_DEPARTURE = 128;

  final Legs.Stop stop;

  private final int number;
  private final Arrivals arrivals;
  private final Run run;
  private final int nodeCount;
  private final boolean acceptsHead;
  private final boolean acceptsEdge;
  private final Lane[] lanes;
  private final Station[] targets;
  private final Lane.Arrival[] deliveries;
  private final boolean keepsBest;
  private final @Nullable SortKeys keys;
  private final long[] best;
  private final boolean[] waiting;
  private final double lowest;
  private final double bucketsPerUnit;
  private final int departuresPerPass;
  private int departures;
  private boolean askedForTimeline;
  private boolean swept;

  Station(int number, Legs.Stop stop, Lane[] lanes, Arrivals arrivals, Scope scope) {
    this.number = number;
    this.stop = stop;
    this.lanes = lanes;
    this.arrivals = arrivals;
    run = scope.run();
    nodeCount = scope.graph().nodeCount();
    departuresPerPass =
        run.tuning().uses(Optimization.SWEEP)
            ? run.tuning().threshold(nodeCount / NODES_PER_DEPARTURE, 2)
            : Integer.MAX_VALUE;
    acceptsHead = stop.acceptsHead();
    acceptsEdge = stop.acceptsEdge();
    targets = new Station[lanes.length];
    deliveries = new Lane.Arrival[lanes.length];
    List<SortKeys> orders =
        Arrays.stream(lanes).map(lane -> lane.keys).filter(Objects::nonNull).distinct().toList();
    keepsBest =
        lanes.length > 0
            && orders.size() <= 1
            && Arrays.stream(lanes).allMatch(lane -> lane.monotone);
    keys = keepsBest && !orders.isEmpty() ? orders.get(0) : null;
    best = new long[keepsBest ? nodeCount : 0];
    Arrays.fill(best, UNSEEN);
    waiting = new boolean[best.length];
    lowest = keys == null ? 0 : keys.spread(keys.lowest());
    bucketsPerUnit =
        keys == null ? 0 : BucketQueue.BUCKETS / (keys.spread(keys.highest()) - lowest);
  }

  /** Tells it where its lanes lead, which may be back to itself. */
  void connect(List<Legs.Leg> legs, Function<Legs.Stop, Station> stations) {
    for (int i = 0; i < lanes.length; i++) {
      Lane lane = lanes[i];
      Station target = stations.apply(legs.get(i).stop());
      int[] edges = lane.neighbours.edges;
      int[] heads = lane.neighbours.heads;
      targets[i] = target;
      deliveries[i] =
          target.keys != null && target.keys == lane.keys
              ? place -> target.arrive(edges[place], heads[place], lane.neighbours.keys[place])
              : place -> target.arrive(edges[place], heads[place]);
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
    if (lanes.length > 0) {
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
    for (int i = 0; i < lanes.length; i++) {
      Lane lane = lanes[i];
      Station target = targets[i];
      long previousKey =
          lane.keys == null ? NO_KEY : keepsBest ? best[node] : lane.keys.of(previous);
      if (lane.unguarded
          && target.keepsBest
          && !target.acceptsEdge
          && (target.keys == null || target.keys == lane.keys)) {
        int end = lane.unseenEnd(node);
        target.relax(lane, lane.open(node, previousKey), end);
      } else {
        lane.take(node, previous, previousKey, deliveries[i]);
      }
    }
  }

  private void relax(Lane lane, int from, int to) {
    int[] heads = lane.neighbours.heads;
    long[] sorted = lane.neighbours.keys;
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
    Lane lane = lanes[0];
    boolean fits =
        lanes.length == 1
            && targets[0] == this
            && (keepsBest ? lane.unguarded && !acceptsEdge : lane.windowed);
    if (fits) {
      // Whether there is a timeline depends on earlier runs, and the order of rows must not.
      arrivals.sortFromHere();
    }
    Timeline timeline = fits && !askedForTimeline ? lane.neighbours.timeline(run.tuning()) : null;
    askedForTimeline = true;
    if (timeline != null && keepsBest) {
      swept = true;
      Arrays.fill(waiting, false);
      run.tick(timeline.keys.length);
      EarliestArrivalSweep.run(timeline, lane.gap, best, this::arriveInSweep);
    } else if (timeline != null) {
      IntList nodes = new IntArrayList();
      IntList edges = new IntArrayList();
      arrivals.handOver(number, nodes, edges);
      new WindowSweep(nodeCount).run(lane, timeline, nodes, edges, this::accept);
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
    for (Lane lane : lanes) {
      lane.forget(node);
    }
  }

  void forgetPasses() {
    if (swept) {
      Arrays.fill(best, UNSEEN);
    }
    swept = false;
    askedForTimeline = false;
    departures = 0;
  }
}
