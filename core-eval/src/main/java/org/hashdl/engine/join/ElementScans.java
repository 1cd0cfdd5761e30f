package org.hashdl.engine.join;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.index.PropertyIndex;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.HashIndex;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.hashdl.value.Comparison;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The steps that scan a graph's elements, test a bound one, or look them up in an index. */
public final class ElementScans {
  private record Members(@Nullable ElementKind kind, LabelFilter labels) {}

  private final Run run;
  private final int stage;
  private final Members wanted;
  private final JoinVariable variable;
  private final PerGraphCache<int[]> members = new PerGraphCache<>(this::findMembers);

  private ElementScans(RowStep.Elements step, Scope scope) {
    run = scope.run();
    stage = step.stage() == RowStep.Elements.CURRENT ? scope.stage() : step.stage();
    wanted = new Members(step.kind(), step.labels());
    variable = JoinVariable.of(step.binds(), scope)[0];
  }

  public static Rows elements(RowStep.Elements step, Scope scope) {
    ElementScans elements = new ElementScans(step, scope);
    return elements.variable.isGiven() ? elements.check() : elements::all;
  }

  public static Rows seek(RowStep.Seek step, Scope scope) {
    Evaluator value = ExpressionCompiler.compile(step.value(), scope);
    ElementScans elements = new ElementScans(step.among(), scope);
    Expr self = new Expr.Variable(step.among().variable());
    if (step.key() instanceof Expr.Call call
        && call.function() == Builtin.ID
        && call.operands().equals(List.of(self))) {
      return elements.byId(value);
    }
    if (step.key() instanceof Expr.Property property
        && property.owner().equals(self)
        && elements.stage == scope.stage()) {
      return elements.byProperty(property.key(), value);
    }
    Evaluator key = ExpressionCompiler.compile(step.key(), scope);
    PerGraphCache<Seeker> seekers = new PerGraphCache<>(graph -> elements.new Seeker(graph, key));
    return next -> seekers.of(elements.graph()).forEach(value, next);
  }

  private Graph graph() {
    return run.graph(stage);
  }

  private IntPredicate test(Graph graph) {
    IntPredicate labelled = graph.having(wanted.labels());
    return index ->
        index >= 0
            && (wanted.kind() == null || graph.kind(index) == wanted.kind())
            && labelled.test(index);
  }

  private int[] findMembers(Graph graph) {
    int from = wanted.kind() == ElementKind.EDGE ? graph.nodeCount() : 0;
    int to = wanted.kind() == ElementKind.NODE ? graph.nodeCount() : graph.size();
    return graph.derived(
        wanted, int[].class, () -> IntStream.range(from, to).filter(test(graph)).toArray());
  }

  private Rows check() {
    PerGraphCache<IntPredicate> tests = new PerGraphCache<>(this::test);
    return next -> {
      Graph graph = graph();
      return !tests.of(graph).test(variable.indexIn(graph)) || next.getAsBoolean();
    };
  }

  private Rows byId(Evaluator value) {
    PerGraphCache<IntPredicate> tests = new PerGraphCache<>(this::test);
    return next -> {
      Graph graph = graph();
      Value sought = value.evaluateOrNull();
      int index = sought instanceof Value.Str id ? graph.indexOfId(id.value()) : -1;
      // An id that spells a date also equals that date.
      if (sought == null || (!(sought instanceof Value.Str) && Temporals.instant(sought) != null)) {
        return all(next);
      }
      return !tests.of(graph).test(index) || emit(graph, index, next);
    };
  }

  private Rows byProperty(String key, Evaluator value) {
    PerGraphCache<IntPredicate> tests = new PerGraphCache<>(this::test);
    PerGraphCache<PropertyIndex> indexes =
        new PerGraphCache<>(graph -> PropertyIndex.of(graph, key, wanted.kind()));
    return next -> {
      Graph graph = graph();
      Value sought = value.evaluateOrNull();
      return sought == null
          ? all(next)
          : indexes
              .of(graph)
              .forEachCandidate(
                  sought, index -> !tests.of(graph).test(index) || emit(graph, index, next));
    };
  }

  private boolean all(BooleanSupplier next) {
    Graph graph = graph();
    for (int index : members.of(graph)) {
      if (!emit(graph, index, next)) {
        return false;
      }
    }
    return true;
  }

  private boolean emit(Graph graph, int index, BooleanSupplier next) {
    run.tick();
    return !variable.offer(graph, index) || next.getAsBoolean();
  }

  /**
   * Gives all elements where hashing cannot help, and leaves the rest to the filter that follows.
   */
  private final class Seeker {
    private final Graph graph;
    private final Evaluator key;
    private @Nullable HashIndex index;
    private boolean usedBefore;
    private boolean keyFails;

    Seeker(Graph graph, Evaluator key) {
      this.graph = graph;
      this.key = key;
    }

    boolean forEach(Evaluator value, BooleanSupplier next) {
      // For a single look-up, an index would only add to the scan that builds it.
      if (usedBefore && index == null && !keyFails) {
        buildIndex();
      }
      usedBefore = true;
      Value sought = index == null ? null : value.evaluateOrNull();
      if (index == null || sought == null) {
        return all(next);
      }
      int[] candidates = members.of(graph);
      int row = sought == Value.NULL ? HashIndex.NONE : index.first(Comparison.joinHash(sought));
      for (; row != HashIndex.NONE; row = index.next(row)) {
        if (!emit(graph, candidates[row], next)) {
          return false;
        }
      }
      return true;
    }

    private void buildIndex() {
      IntArrayList hashes = new IntArrayList();
      keyFails =
          !all(
              () -> {
                Value found = key.evaluateOrNull();
                return found != null && hashes.add(Comparison.joinHash(found));
              });
      index = keyFails ? null : new HashIndex(hashes.toIntArray());
    }
  }
}
