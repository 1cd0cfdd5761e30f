package org.hashdl.engine.path;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import org.hashdl.engine.Scope;
import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Graph;

/** Finds ends along {@link Legs}, in time linear in the edges that it can take. */
final class Flood extends EndSearch {
  /** A way for a path to begin. */
  private record Entrance(
      int headings, IntPredicate labelled, IntPredicate[] guards, Station station) {}

  private final Legs legs;
  private final Scope scope;
  private final Graph graph;
  private final Positions positions;
  private final Guards guards;
  private final Arrivals arrivals = new Arrivals(isEnd);
  private final List<Station> stations = new ArrayList<>();
  private final IdentityHashMap<Legs.Leg, Lane> lanes = new IdentityHashMap<>();
  private final List<Entrance> fromNode;
  private final List<Entrance> fromEdge;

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
      stations.get(i).connect(legs.after(stations.get(i).stop), this::station);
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
    for (Station known : stations) {
      if (known.stop.equals(stop)) {
        return known;
      }
    }
    Lane[] leaving =
        legs.after(stop).stream()
            .map(leg -> lanes.computeIfAbsent(leg, fresh -> new Lane(fresh.way(), guards, scope)))
            .toArray(Lane[]::new);
    stations.add(new Station(stations.size(), stop, leaving, arrivals, scope));
    return stations.get(stations.size() - 1);
  }

  @Override
  void start(int element) {
    arrivals.forget(stations);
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
      entrance.station().arrive(edge, head);
    }
  }

  @Override
  IntRows ends() {
    return arrivals.ends();
  }

  @Override
  boolean advance() {
    return arrivals.advance(stations);
  }
}
