package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.hashdl.engine.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Restrictor;
import org.hashdl.value.Value;

/**
 * Matches a query whose answer needs paths: it trims the product to each end, and spells lazily.
 */
final class PathMatcher implements Matcher {
  private static final int NONE = -1;

  private final PathQuery query;
  private final Scope scope;
  private final Graph graph;
  private final Map<String, Integer> pinned;
  private final Product product;
  private final Speller speller;
  private final Selection selection;
  private final boolean existenceOnly;
  private final boolean showsAllPlaces;
  private final boolean mayBeInfinite;
  private final Value[] outputs;
  private int explored = NONE;

  /**
   * Creates a matcher.
   *
   * @param pinned for each captured mark, the slot of the value that it must have
   */
  PathMatcher(
      PathQuery query,
      Automaton automaton,
      Observed observed,
      Map<String, Integer> pinned,
      Scope scope) {
    this.query = query;
    this.scope = scope;
    this.pinned = pinned;
    graph = scope.graph();
    product = new Product(automaton, observed, scope, query.maxEdges());
    speller = new Speller(query.restrictor(), graph, scope.run());
    existenceOnly = query.asksOnlyWhetherThereIsAPath();
    selection =
        new Selection(
            existenceOnly ? PathQuery.Selector.ANY_SHORTEST : query.selector(),
            query.restrictor(),
            query.maxEdges(),
            speller);
    showsAllPlaces =
        query.counting().rowPerPath()
            || query.restrictor() != Restrictor.WALK
            || query.maxEdges() != PathQuery.UNBOUNDED
            || query.selector().count() > 1
            || query.outputs().stream().anyMatch(output -> output.shape() == PathQuery.Shape.PATH);
    mayBeInfinite = query.mayBeInfinite();
    outputs = new Value[query.outputs().size()];
  }

  @Override
  public boolean forEach(int from, int to, Sink sink) {
    explore(from);
    IntList ends = to == ANY ? product.ends() : IntList.of(to);
    if (existenceOnly || query.selector().kind() != PathQuery.Selector.Kind.ALL) {
      return ends.intStream().allMatch(end -> select(end, sink));
    }
    if (query.restrictor() != Restrictor.WALK) {
      // One search for all ends: a prefix that repeats nothing is hard to find, and serves them
      // all.
      return speller.spell(
          letters(accepting(ends), false), 0, query.maxEdges(), () -> emit(farEnd(from), sink));
    }
    if (mayBeInfinite) {
      Trellis trellis = trellis(accepting(ends), false);
      Cycles.reject(trellis, visible(trellis), graph, query);
    }
    for (int end : ends) {
      IntList accepting = accepting(IntList.of(end));
      if (!accepting.isEmpty()
          && !speller.spell(
              letters(accepting, false), 0, query.maxEdges(), () -> emit(end, sink))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public IntList candidateEnds(int from) {
    explore(from);
    return product.ends();
  }

  @Override
  public void forget() {
    explored = NONE;
  }

  private void explore(int from) {
    if (explored != from) {
      explored = NONE;
      product.explore(from);
      explored = from;
    }
  }

  private boolean select(int end, Sink sink) {
    IntList accepting = product.acceptingAt(end);
    return accepting.isEmpty()
        || selection.select(
            () -> letters(accepting, true),
            () -> letters(accepting, false),
            existenceOnly,
            () -> emit(end, sink));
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

  private Trellis trellis(IntList accepting, boolean shortestOnly) {
    return new Trellis(product, accepting, shortestOnly, graph, scope.run());
  }

  private Letters letters(IntList accepting, boolean shortestOnly) {
    Trellis trellis = trellis(accepting, shortestOnly);
    return new Letters(trellis, visible(trellis));
  }

  private IntPredicate visible(Trellis trellis) {
    return showsAllPlaces
        ? vertex -> trellis.element(vertex) != Product.SILENT
        : vertex -> trellis.marks(vertex) != MarkSets.NONE;
  }

  private int farEnd(int from) {
    List<Letters.Letter> match = speller.match();
    return match.isEmpty() ? from : match.get(product.reversed ? 0 : match.size() - 1).element;
  }

  private boolean emit(int end, Sink sink) {
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = Outputs.of(query.outputs().get(i), speller.match(), product.markSets(), graph);
    }
    return sink.accept(end, outputs);
  }
}
