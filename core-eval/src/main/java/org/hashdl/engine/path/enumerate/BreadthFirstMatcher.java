package org.hashdl.engine.path.enumerate;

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
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Target;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Transition;
import org.hashdl.engine.path.automaton.EdgeAutomatonBuilder;
import org.hashdl.engine.path.automaton.GraphPositions;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.path.reach.Guards;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Restrictor;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Finds one shortest path to each end, by a breadth-first search with parent pointers. The pattern
 * must never have a choice of transitions. The path is the one {@link ShortestSelector} would pick.
 */
public final class BreadthFirstMatcher implements PathMatcher {
  private static final int NONE = -1;

  /** All that may begin on an edge. */
  private static final Transition EMPTY_PATH =
      new Transition(EdgeAutomatonBuilder.OPEN, new Target(new TreeSet<>(), false, true));

  /** A target, the one transition that leaves it, and the target that this leads to. */
  private static final class Layer {
    boolean accepts;
    @Nullable AdjacencyIndex neighbours;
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
  private final List<Layer> layers = new ArrayList<>();
  private final Value[] outputs;

  /** The states in the order that they were found, which is also the queue. */
  private final IntArrayList layerOf = new IntArrayList();

  private final IntArrayList nodeOf = new IntArrayList();
  private final IntArrayList edgeOf = new IntArrayList();
  private final IntArrayList parentOf = new IntArrayList();
  private final IntArrayList ends = new IntArrayList();

  /** For each node that is an end, its first accepting state plus one. */
  private final int[] accepted;

  private final IntArrayList backward = new IntArrayList();
  private int expanded;
  private int source = NONE;

  /** The transitions from the start up to the first that closes a loop. */
  public record Route(List<Transition> transitions, boolean matchesEmptyPath) {}

  /** The one route of a forward search, or null if the query is not of this kind. */
  public static @Nullable Route route(PathQuery query, Automaton automaton) {
    boolean eligible =
        !automaton.reversed
            && query.selector().equals(PathQuery.Selector.ANY_SHORTEST)
            && query.restrictor() == Restrictor.WALK
            && query.maxEdges() == PathQuery.UNBOUNDED;
    EdgeAutomaton edgeAutomaton = eligible ? EdgeAutomatonBuilder.of(automaton) : null;
    if (edgeAutomaton == null
        || edgeAutomaton.fromNode().size() != 1
        || edgeAutomaton.fromEdge().stream().anyMatch(transition -> !transition.equals(EMPTY_PATH))
        || !query.outputs().stream().allMatch(output -> canRead(output, edgeAutomaton))) {
      return null;
    }
    List<Transition> route = new ArrayList<>(edgeAutomaton.fromNode());
    while (true) {
      Target target = route.get(route.size() - 1).target();
      List<Transition> leaving = edgeAutomaton.after(target).stream().distinct().toList();
      if (leaving.size() > 1
          || target.acceptsEdge()
          || leaving.stream()
              .flatMap(transition -> transition.test().guards().stream())
              .anyMatch(guard -> EdgeAutomaton.reads(guard, EdgeAutomaton.Role.PREVIOUS))) {
        return null;
      }
      boolean closes =
          leaving.isEmpty()
              || route.stream()
                  .anyMatch(transition -> transition.target().equals(leaving.get(0).target()));
      route.addAll(leaving);
      if (closes) {
        return new Route(route, !edgeAutomaton.fromEdge().isEmpty());
      }
    }
  }

  private static boolean canRead(PathQuery.Output output, EdgeAutomaton edgeAutomaton) {
    return output.shape() == PathQuery.Shape.PATH
        ? !edgeAutomaton.nodeMarks().contains(ObservedMarks.EMPTY_PATH)
        : output.shape() == PathQuery.Shape.LIST
            && !edgeAutomaton.nodeMarks().contains(output.name());
  }

  public BreadthFirstMatcher(PathQuery query, Route found, Scope scope) {
    List<Transition> route = found.transitions();
    matchesEmptyPath = found.matchesEmptyPath();
    wanted = query.outputs();
    graph = scope.graph();
    run = scope.run();
    guards = new Guards(scope, false);
    startGuards = guards.compile(route.get(0).test().guards(), null);
    outputs = new Value[wanted.size()];
    accepted = new int[graph.nodeCount()];
    List<Target> targets = route.stream().map(Transition::target).toList();
    for (int i = 0; i < route.size(); i++) {
      Layer layer = new Layer();
      layer.accepts = targets.get(i).acceptsHead();
      if (i + 1 < route.size()) {
        EdgeAutomaton.EdgeTest test = route.get(i + 1).test();
        layer.neighbours =
            AdjacencyIndex.of(
                graph, GraphPositions.directions(test.directions()), test.labels(), null);
        layer.guards =
            guards.compile(test.guards().stream().filter(guards::matters).toList(), null);
        layer.edgeMarks = test.edgeMarks();
        layer.next = targets.indexOf(targets.get(i + 1));
      }
      layers.add(layer);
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
      layers.get(layerOf.getInt(state)).visited.clear(nodeOf.getInt(state));
      accepted[nodeOf.getInt(state)] = 0;
    }
    List.of(layerOf, nodeOf, edgeOf, parentOf, ends).forEach(IntArrayList::clear);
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
    Layer layer = layers.get(layerOf.getInt(expanded));
    AdjacencyIndex neighbours = layer.neighbours;
    int node = nodeOf.getInt(expanded);
    if (neighbours != null) {
      run.tick(neighbours.degree(node) + 1);
      guards.leave(NONE, node);
      BitSet visited = layers.get(layer.next).visited;
      for (int place = neighbours.starts[node]; place < neighbours.starts[node + 1]; place++) {
        int head = neighbours.heads[place];
        if (!visited.get(head) && guards.pass(layer.guards, neighbours.edges[place], head)) {
          visit(layer.next, head, neighbours.edges[place], expanded);
        }
      }
    }
    expanded++;
    return true;
  }

  private void visit(int layer, int node, int edge, int parent) {
    layers.get(layer).visited.set(node);
    layerOf.add(layer);
    nodeOf.add(node);
    edgeOf.add(edge);
    parentOf.add(parent);
    if (layers.get(layer).accepts && accepted[node] == 0) {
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
            && (whole || layers.get(layerOf.getInt(parent)).edgeMarks.contains(output.name()))) {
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
