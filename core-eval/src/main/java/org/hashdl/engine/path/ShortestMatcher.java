package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.hashdl.engine.Run;
import org.hashdl.engine.Scope;
import org.hashdl.engine.index.Neighbours;
import org.hashdl.graph.Graph;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Restrictor;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * One shortest path to each end, by a breadth-first search with parent pointers. It serves patterns
 * that never have a choice of legs, and finds the path that {@link Selection} would.
 */
final class ShortestMatcher implements Matcher {
  private static final int NONE = -1;

  /** All that may begin on an edge. */
  private static final Legs.Leg EMPTY_PATH =
      new Legs.Leg(LegFinder.OPEN, new Legs.Stop(new TreeSet<>(), false, true));

  /** A stop, the one leg that leaves it, and the stop that this leads to. */
  private static final class Stage {
    boolean accepts;
    @Nullable Neighbours neighbours;
    IntPredicate[] guards = {};
    Set<String> edgeMarks = Set.of();
    int next;
    final BitSet visited = new BitSet();
  }

  private final List<PathQuery.Output> wanted;
  private final boolean matchesEmptyPath;
  private final Graph graph;
  private final Run run;
  private final Guards guards;
  private final IntPredicate[] startGuards;
  private final List<Stage> stages = new ArrayList<>();
  private final Value[] outputs;

  /** The states in the order that they were found, which is also the queue. */
  private final IntArrayList stageOf = new IntArrayList();

  private final IntArrayList nodeOf = new IntArrayList();
  private final IntArrayList edgeOf = new IntArrayList();
  private final IntArrayList parentOf = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();

  /** For each node that is an end, its first accepting state plus one. */
  private final int[] accepted;

  private final IntArrayList backward = new IntArrayList();
  private int expanded;
  private int source = NONE;

  /** The legs from the start up to the first that closes a loop. */
  record Route(List<Legs.Leg> legs, boolean matchesEmptyPath) {}

  /** The one route of a forward search, or null if the query is not of this kind. */
  static @Nullable Route route(PathQuery query, Automaton automaton) {
    boolean eligible =
        !automaton.reversed
            && query.selector().equals(PathQuery.Selector.ANY_SHORTEST)
            && query.restrictor() == Restrictor.WALK
            && query.maxEdges() == PathQuery.UNBOUNDED;
    Legs legs = eligible ? LegFinder.of(automaton) : null;
    if (legs == null
        || legs.fromNode().size() != 1
        || legs.fromEdge().stream().anyMatch(leg -> !leg.equals(EMPTY_PATH))
        || !query.outputs().stream().allMatch(output -> canRead(output, legs))) {
      return null;
    }
    List<Legs.Leg> route = new ArrayList<>(legs.fromNode());
    while (true) {
      Legs.Stop stop = route.get(route.size() - 1).stop();
      List<Legs.Leg> leaving = legs.after(stop).stream().distinct().toList();
      if (leaving.size() > 1
          || stop.acceptsEdge()
          || leaving.stream()
              .flatMap(leg -> leg.way().guards().stream())
              .anyMatch(guard -> Legs.reads(guard, Legs.Role.PREVIOUS))) {
        return null;
      }
      boolean closes =
          leaving.isEmpty()
              || route.stream().anyMatch(leg -> leg.stop().equals(leaving.get(0).stop()));
      route.addAll(leaving);
      if (closes) {
        return new Route(route, !legs.fromEdge().isEmpty());
      }
    }
  }

  private static boolean canRead(PathQuery.Output output, Legs legs) {
    return output.shape() == PathQuery.Shape.PATH
        ? !legs.nodeMarks().contains(Observed.EMPTY_PATH)
        : output.shape() == PathQuery.Shape.LIST && !legs.nodeMarks().contains(output.name());
  }

  ShortestMatcher(PathQuery query, Route found, Scope scope) {
    List<Legs.Leg> route = found.legs();
    matchesEmptyPath = found.matchesEmptyPath();
    wanted = query.outputs();
    graph = scope.graph();
    run = scope.run();
    guards = new Guards(scope, false);
    startGuards = guards.compile(route.get(0).way().guards(), null);
    outputs = new Value[wanted.size()];
    accepted = new int[graph.nodeCount()];
    List<Legs.Stop> stops = route.stream().map(Legs.Leg::stop).toList();
    for (int i = 0; i < route.size(); i++) {
      Stage stage = new Stage();
      stage.accepts = stops.get(i).acceptsHead();
      if (i + 1 < route.size()) {
        Legs.Way way = route.get(i + 1).way();
        stage.neighbours =
            Neighbours.of(graph, Positions.directions(way.headings()), way.labels(), null);
        stage.guards = guards.compile(way.guards().stream().filter(guards::matters).toList(), null);
        stage.edgeMarks = way.edgeMarks();
        stage.next = stops.indexOf(stops.get(i + 1));
      }
      stages.add(stage);
    }
  }

  @Override
  public boolean forEach(int from, int to, Sink sink) {
    if (!graph.isNode(from)) {
      Arrays.fill(outputs, new Value.Array(List.of()));
      return !matchesEmptyPath || (to != ANY && to != from) || sink.accept(from, outputs);
    }
    begin(from);
    if (to != ANY) {
      boolean open = graph.isNode(to);
      while (open && accepted[to] == 0) {
        open = advance();
      }
      return !open || emit(to, sink);
    }
    for (int i = 0; hasEnd(i); i++) {
      if (!emit(ends.getInt(i), sink)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public IntList candidateEnds(int from) {
    if (!graph.isNode(from)) {
      return IntList.of(from);
    }
    begin(from);
    hasEnd(Integer.MAX_VALUE);
    return ends;
  }

  @Override
  public void forget() {
    source = NONE;
  }

  private void begin(int from) {
    if (from == source) {
      return;
    }
    for (int state = 0; state < nodeOf.size(); state++) {
      stages.get(stageOf.getInt(state)).visited.clear(nodeOf.getInt(state));
      accepted[nodeOf.getInt(state)] = 0;
    }
    List.of(stageOf, nodeOf, edgeOf, parentOf, ends).forEach(IntArrayList::clear);
    expanded = 0;
    source = NONE;
    if (guards.pass(startGuards, NONE, from)) {
      visit(0, from, NONE, NONE);
    }
    source = from;
  }

  private boolean hasEnd(int number) {
    boolean open = true;
    while (open && ends.size() <= number) {
      open = advance();
    }
    return open;
  }

  private boolean advance() {
    if (expanded == nodeOf.size()) {
      return false;
    }
    Stage stage = stages.get(stageOf.getInt(expanded));
    Neighbours neighbours = stage.neighbours;
    int node = nodeOf.getInt(expanded);
    if (neighbours != null) {
      run.tick(neighbours.degree(node) + 1);
      guards.leave(NONE, node);
      BitSet visited = stages.get(stage.next).visited;
      for (int place = neighbours.starts[node]; place < neighbours.starts[node + 1]; place++) {
        int head = neighbours.heads[place];
        if (!visited.get(head) && guards.pass(stage.guards, neighbours.edges[place], head)) {
          visit(stage.next, head, neighbours.edges[place], expanded);
        }
      }
    }
    expanded++;
    return true;
  }

  private void visit(int stage, int node, int edge, int parent) {
    stages.get(stage).visited.set(node);
    stageOf.add(stage);
    nodeOf.add(node);
    edgeOf.add(edge);
    parentOf.add(parent);
    if (stages.get(stage).accepts && accepted[node] == 0) {
      accepted[node] = nodeOf.size();
      ends.add(node);
    }
  }

  private boolean emit(int end, Sink sink) {
    for (int i = 0; i < outputs.length; i++) {
      PathQuery.Output output = wanted.get(i);
      boolean whole = output.shape() == PathQuery.Shape.PATH;
      backward.clear();
      for (int state = accepted[end] - 1; state != NONE; state = parentOf.getInt(state)) {
        int parent = parentOf.getInt(state);
        if (whole) {
          backward.add(nodeOf.getInt(state));
        }
        if (parent != NONE
            && (whole || stages.get(stageOf.getInt(parent)).edgeMarks.contains(output.name()))) {
          backward.add(edgeOf.getInt(state));
        }
      }
      int[] indexes = IntArrays.reverse(Arrays.copyOf(backward.elements(), backward.size()));
      outputs[i] =
          whole
              ? new Value.Walk(new ElementList<>(graph, indexes, Element.class))
              : new Value.Array(new ElementList<>(graph, indexes, Value.class));
    }
    return sink.accept(end, outputs);
  }
}
