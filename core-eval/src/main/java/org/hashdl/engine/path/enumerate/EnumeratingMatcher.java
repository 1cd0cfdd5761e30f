package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.interpret.MarkSets;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.ElementList;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Measure;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.Tuning;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Matches a query whose answer needs paths: it builds the product graph, trims it to the wanted
 * ends, and lists paths as they are asked for.
 */
public final class EnumeratingMatcher implements PathMatcher {
  private static final int NONE = -1;
  private static final int FIRST_STATES = 2000;
  private static final int GROWTH = 8;

  private final PathQuery query;
  private final Scope scope;
  private final Graph graph;
  private final Map<String, Integer> pinned;
  private final ProductGraph product;
  private final PathEnumerator enumerator;
  private final ShortestSelector selection;
  private final boolean existenceOnly;
  private final boolean showsAllPlaces;
  private final boolean mayBeInfinite;
  private final @Nullable CheapestSelector cheapest;

  /** Whether a list is read one item at a time, so that one list of all its items will do. */
  private final boolean onlyMembers;

  private final Value[] outputs;
  private int explored = NONE;

  /** For each captured mark, {@code pinned} has the slot of the value that it must have. */
  public EnumeratingMatcher(
      PathQuery query,
      Automaton automaton,
      ObservedMarks observed,
      Map<String, Integer> pinned,
      Scope scope) {
    this.query = query;
    this.scope = scope;
    this.pinned = pinned;
    graph = scope.graph();
    product = new ProductGraph(automaton, observed, scope, query.maxEdges());
    enumerator = new PathEnumerator(query.restrictor(), graph, scope.run());
    existenceOnly = query.asksOnlyWhetherThereIsAPath();
    selection = new ShortestSelector(query, enumerator, scope.run().tuning());
    showsAllPlaces =
        query.counting().rowPerPath()
            || query.restrictor() != Restrictor.WALK
            || query.maxEdges() != PathQuery.UNBOUNDED
            || query.selector().count() > 1
            || query.selector().kind() == PathQuery.Selector.Kind.CHEAPEST
            || query.selector().equals(PathQuery.Selector.ANY_SHORTEST)
            || query.outputs().stream().anyMatch(output -> output.shape() == PathQuery.Shape.PATH);
    mayBeInfinite = query.mayBeInfinite();
    cheapest =
        query.selector().kind() == PathQuery.Selector.Kind.CHEAPEST
            ? new CheapestSelector(query, product.markSets(), scope)
            : null;
    Map<Measure, PathUse.Goal> summary = query.use().summary();
    onlyMembers =
        summary != null
            && summary.keySet().stream().anyMatch(measure -> measure.kind() == Measure.Kind.MEMBERS)
            && query.restrictor() == Restrictor.WALK
            && query.maxEdges() == PathQuery.UNBOUNDED
            && (query.selector().equals(PathQuery.Selector.ALL)
                || query.selector().equals(PathQuery.Selector.ALL_SHORTEST))
            && query.outputs().stream().allMatch(output -> output.shape() == PathQuery.Shape.LIST);
    outputs = new Value[query.outputs().size()];
  }

  @Override
  public boolean forEach(int from, int to, Sink sink) {
    if (existenceOnly || onlyMembers || query.selector().kind() != PathQuery.Selector.Kind.ALL) {
      explore(from, Long.MAX_VALUE);
      return ends(to).intStream().allMatch(end -> select(end, sink));
    }
    // Short paths come before the rest is explored, unless a cycle out there would be an error.
    int shortest = 0;
    Tuning tuning = scope.run().tuning();
    boolean inRounds = !mayBeInfinite && tuning.uses(Optimization.INCREMENTAL_LISTING);
    for (long states = inRounds ? tuning.threshold(FIRST_STATES, 2) : Long.MAX_VALUE;
        ;
        states = (long) tuning.threshold(GROWTH, 2) * product.size()) {
      explore(from, states);
      int longest = product.exploredEdges();
      if (!enumerate(from, accepting(ends(to)), shortest, longest, sink)) {
        return false;
      }
      if (product.isComplete()) {
        return true;
      }
      // Without all its edges a match has no known length, and may come again: the caller has a
      // set.
      shortest = showsAllPlaces ? longest + 1 : 0;
    }
  }

  private IntList ends(int to) {
    return to == ANY ? product.ends() : IntList.of(to);
  }

  private boolean enumerate(int from, IntList accepting, int shortest, int longest, Sink sink) {
    if (accepting.isEmpty()) {
      return true;
    }
    DeterminizedProduct determinized = determinized(accepting, longest);
    if (mayBeInfinite) {
      CycleDetection.reject(determinized.trimmed, visible(determinized.trimmed), graph, query);
    }
    return enumerator.enumerate(determinized, shortest, longest, () -> emit(farEnd(from), sink));
  }

  @Override
  public IntList candidateEnds(int from) {
    explore(from, Long.MAX_VALUE);
    return product.ends();
  }

  @Override
  public void forget() {
    explored = NONE;
  }

  private void explore(int from, long states) {
    if (explored != from) {
      product.begin(from);
      explored = from;
    }
    product.explore(states);
  }

  private boolean select(int end, Sink sink) {
    IntList accepting = product.acceptingAt(end);
    OptionalInt fewest = accepting.intStream().map(product::edgesThrough).min();
    if (fewest.isEmpty()) {
      return true;
    }
    if (onlyMembers) {
      boolean all = query.selector().equals(PathQuery.Selector.ALL);
      return emitMembers(
          end, determinized(accepting, all ? query.maxEdges() : fewest.getAsInt()), sink);
    }
    if (cheapest != null) {
      return cheapest.select(
          determinized(accepting, query.maxEdges()), match -> emit(end, match, sink));
    }
    return selection.select(
        fewest.getAsInt(), edges -> determinized(accepting, edges), () -> emit(end, sink));
  }

  /** Every vertex of a trimmed product lies on a match. */
  private boolean emitMembers(int end, DeterminizedProduct matches, Sink sink) {
    TrimmedProduct trimmed = matches.trimmed;
    for (int i = 0; i < outputs.length; i++) {
      String mark = query.outputs().get(i).name();
      int[] members =
          IntStream.range(0, trimmed.size())
              .filter(vertex -> product.markSets().count(trimmed.marks(vertex), mark) > 0)
              .map(trimmed::element)
              .sorted()
              .distinct()
              .toArray();
      outputs[i] = new Value.Array(new ElementList<>(graph, members, Value.class));
    }
    return sink.accept(end, outputs);
  }

  private IntList accepting(IntList ends) {
    IntList accepting = new IntArrayList();
    ends.forEach(end -> accepting.addAll(product.acceptingAt(end)));
    pinned.forEach(
        (mark, slot) -> {
          int wanted = graph.indexOf(scope.frame().get(slot));
          accepting.removeIf((int state) -> product.captured(state, mark) != wanted);
        });
    return accepting;
  }

  private DeterminizedProduct determinized(IntList accepting, int maxEdges) {
    TrimmedProduct trimmed = new TrimmedProduct(product, accepting, maxEdges, graph, scope.run());
    return new DeterminizedProduct(trimmed, visible(trimmed));
  }

  private IntPredicate visible(TrimmedProduct trimmed) {
    return showsAllPlaces
        ? vertex -> trimmed.element(vertex) != ProductGraph.SILENT
        : vertex -> trimmed.marks(vertex) != MarkSets.NONE || trimmed.isFarEnd(vertex);
  }

  private int farEnd(int from) {
    List<DeterminizedProduct.State> match = enumerator.match();
    return match.isEmpty() ? from : match.get(product.reversed ? 0 : match.size() - 1).element;
  }

  private boolean emit(int end, Sink sink) {
    return emit(end, enumerator.match(), sink);
  }

  private boolean emit(int end, List<DeterminizedProduct.State> match, Sink sink) {
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = MatchOutputs.of(query.outputs().get(i), match, product.markSets(), graph);
    }
    return sink.accept(end, outputs);
  }
}
