package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.hashdl.engine.Scope;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Finds ends along {@link Legs}, in time linear in the edges that it can take. */
final class Flood extends EndSearch {
  private static final long UNSEEN = Long.MAX_VALUE;
  private static final long NO_KEY = Long.MIN_VALUE;

  private final Legs legs;
  private final Scope scope;
  private final Graph graph;
  private final Positions positions;
  private final Guards guards;
  private final List<Station> stations = new ArrayList<>();
  private final Map<Legs.Stop, Station> stationsByStop = new HashMap<>();
  private final IdentityHashMap<Legs.Leg, Lane> lanesByLeg = new IdentityHashMap<>();
  private final List<Entrance> fromNode;
  private final List<Entrance> fromEdge;

  /** The arrivals of this search: at which station and node, and by which edge. */
  private final IntArrayList arrivals = new IntArrayList();

  private final BucketQueue queue = new BucketQueue();
  private final IntRows ends = new IntRows(1);
  private final int[] end = new int[1];

  /** A way for a path to begin. */
  private record Entrance(
      int headings, IntPredicate labelled, IntPredicate[] guards, Station station) {}

  Flood(Legs legs, boolean reversed, Scope scope) {
    super(scope.graph());
    this.legs = legs;
    this.scope = scope;
    graph = scope.graph();
    positions = new Positions(graph);
    guards = new Guards(scope, reversed);
    fromNode = legs.fromNode().stream().map(this::entrance).toList();
    fromEdge = legs.fromEdge().stream().map(this::entrance).toList();
    for (int i = 0; i < stations.size(); i++) {
      stations.get(i).connect();
    }
  }

  private Entrance entrance(Legs.Leg leg) {
    Legs.Way way = leg.way();
    return new Entrance(
        way.headings(),
        graph.having(way.labels()),
        guards.compile(way.guards(), null),
        station(leg.stop()));
  }

  private Station station(Legs.Stop stop) {
    return stationsByStop.computeIfAbsent(stop, Station::new);
  }

  @Override
  void start(int element) {
    for (int at = 0; at < arrivals.size(); at += 3) {
      stations.get(arrivals.getInt(at)).forget(arrivals.getInt(at + 1));
    }
    arrivals.clear();
    queue.clear();
    forgetEnds();
    if (graph.isNode(element)) {
      fromNode.forEach(entrance -> enter(entrance, Registers.EMPTY, element));
      return;
    }
    for (int position : new int[] {element, positions.turned(element)}) {
      for (Entrance entrance : fromEdge) {
        if ((entrance.headings() & positions.heading(position)) != 0
            && entrance.labelled().test(element)) {
          enter(entrance, element, positions.head(position));
        }
      }
    }
  }

  private void enter(Entrance entrance, int edge, int head) {
    if (guards.pass(entrance.guards(), edge, head)) {
      entrance.station().arrive(edge, head, entrance.station().keyOf(edge));
    }
  }

  @Override
  IntRows ends() {
    return ends;
  }

  @Override
  boolean advance() {
    int entry = queue.remove();
    if (entry != BucketQueue.NONE) {
      stations
          .get(arrivals.getInt(3 * entry))
          .leave(arrivals.getInt(3 * entry + 1), arrivals.getInt(3 * entry + 2));
    }
    return entry != BucketQueue.NONE;
  }

  private void accept(int element) {
    if (!isEnd[element]) {
      isEnd[element] = true;
      end[0] = element;
      ends.add(end);
    }
  }

  /**
   * A stop on the graph. If its lanes are monotone in one key, a node keeps only its best arrival.
   */
  private final class Station {
    private final int number = stations.size();
    private final Legs.Stop stop;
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

    Station(Legs.Stop stop) {
      this.stop = stop;
      acceptsHead = stop.acceptsHead();
      acceptsEdge = stop.acceptsEdge();
      stations.add(this);
      lanes =
          legs.after(stop).stream()
              .map(
                  leg ->
                      lanesByLeg.computeIfAbsent(
                          leg, fresh -> new Lane(fresh.way(), guards, scope)))
              .toArray(Lane[]::new);
      targets = new Station[lanes.length];
      deliveries = new Lane.Arrival[lanes.length];
      List<SortKeys> orders =
          Arrays.stream(lanes).map(lane -> lane.keys).filter(Objects::nonNull).distinct().toList();
      keepsBest =
          lanes.length > 0
              && orders.size() <= 1
              && Arrays.stream(lanes).allMatch(lane -> lane.monotone);
      keys = keepsBest && !orders.isEmpty() ? orders.get(0) : null;
      best = new long[keepsBest ? graph.nodeCount() : 0];
      Arrays.fill(best, UNSEEN);
      waiting = new boolean[best.length];
      lowest = keys == null ? 0 : keys.spread(keys.lowest());
      bucketsPerUnit =
          keys == null ? 0 : BucketQueue.BUCKETS / (keys.spread(keys.highest()) - lowest);
    }

    void connect() {
      List<Legs.Leg> leaving = legs.after(stop);
      for (int i = 0; i < lanes.length; i++) {
        Lane lane = lanes[i];
        Station target = station(leaving.get(i).stop());
        int[] edges = lane.neighbours.edges;
        targets[i] = target;
        deliveries[i] =
            target.keys != null && target.keys == lane.keys
                ? place ->
                    target.arrive(
                        edges[place], lane.neighbours.heads[place], lane.neighbours.keys[place])
                : place ->
                    target.arrive(
                        edges[place], lane.neighbours.heads[place], target.keyOf(edges[place]));
      }
    }

    long keyOf(int edge) {
      return keys == null ? NO_KEY : keys.of(edge);
    }

    void arrive(int edge, int head, long key) {
      if (acceptsEdge) {
        accept(edge);
      }
      if (keepsBest) {
        if (key < best[head]) {
          improve(head, key);
        }
        return;
      }
      if (acceptsHead) {
        accept(head);
      }
      if (lanes.length > 0) {
        enqueue(head, edge, 0);
      }
    }

    private void improve(int node, long key) {
      if (acceptsHead) {
        accept(node);
      }
      best[node] = key;
      waiting[node] = true;
      int bucket = keys == null ? 0 : (int) ((keys.spread(key) - lowest) * bucketsPerUnit);
      enqueue(node, Registers.EMPTY, Math.max(0, Math.min(bucket, BucketQueue.BUCKETS - 1)));
    }

    private void enqueue(int node, int edge, int bucket) {
      queue.add(arrivals.size() / 3, bucket);
      arrivals.add(number);
      arrivals.add(node);
      arrivals.add(edge);
    }

    void leave(int node, int previous) {
      if (keepsBest && !waiting[node]) {
        return;
      }
      long key = keepsBest ? best[node] : NO_KEY;
      if (keepsBest) {
        waiting[node] = false;
      }
      for (int i = 0; i < lanes.length; i++) {
        Lane lane = lanes[i];
        Station target = targets[i];
        long previousKey = keepsBest || lane.keys == null ? key : lane.keys.of(previous);
        if (lane.unguarded
            && target.keepsBest
            && !target.acceptsEdge
            && (target.keys == null || target.keys == lane.keys)) {
          int last = lane.unseenEnd(node);
          target.relax(lane, lane.open(node, previousKey), last);
        } else {
          lane.take(node, previous, previousKey, deliveries[i]);
        }
      }
    }

    /** The inner loop of reachability and of increasing chains. */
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

    void forget(int node) {
      if (keepsBest) {
        best[node] = UNSEEN;
      }
      for (Lane lane : lanes) {
        lane.forget(node);
      }
    }
  }
}
