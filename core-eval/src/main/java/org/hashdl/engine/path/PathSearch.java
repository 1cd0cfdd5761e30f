package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.runtime.ConditionErrors;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.ElementSink;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.RowStep;
import org.hashdl.value.Value;

/** The step that matches a path query for each row. */
public final class PathSearch implements Rows {
  private final RowStep.Search search;
  private final Scope before;
  private final Frame frame;
  private final int nearSlot;
  private final int farSlot;
  private final boolean farIsBound;
  private final int[] outputSlots;
  private final boolean[] outputIsBound;
  private final boolean[] outputIsElement;
  private final int[] outerSlots;
  private final Value[] outerValues;
  private final PerGraphCache<PathMatcher> matchers;

  private final ConditionErrors errors;
  private final DeferredError deferred;
  private final PerGraphCache<ConditionErrorSearch> failing;

  public PathSearch(RowStep.Search search, Scope scope, DeferredError deferred) {
    this.deferred = deferred;
    this.search = search;
    PathQuery query = search.query();
    errors = new ConditionErrors(search.candidates());
    before = scope.noting(errors);
    failing = new PerGraphCache<>(graph -> new ConditionErrorSearch(search, before));
    matchers = new PerGraphCache<>(graph -> PathMatchers.of(query, search.backward(), before));
    frame = scope.frame();
    outerSlots =
        query.outerVariables().stream().filter(scope::isBound).mapToInt(scope::slot).toArray();
    outerValues = new Value[outerSlots.length];
    nearSlot = scope.slot(search.backward() ? query.end() : query.start());
    String far = search.backward() ? query.start() : query.end();
    farIsBound = scope.isBound(far);
    farSlot = farIsBound ? scope.slot(far) : scope.bind(far);
    outputSlots = new int[query.outputs().size()];
    outputIsBound = new boolean[outputSlots.length];
    outputIsElement = new boolean[outputSlots.length];
    for (int i = 0; i < outputSlots.length; i++) {
      PathQuery.Output output = query.outputs().get(i);
      outputIsElement[i] = output.shape() == PathQuery.Shape.ELEMENT;
      outputIsBound[i] = outputIsElement[i] && scope.isBound(output.variable());
      outputSlots[i] =
          outputIsBound[i] ? scope.slot(output.variable()) : scope.bind(output.variable());
    }
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    Graph graph = before.graph();
    int from = frame.indexIn(nearSlot, graph);
    int to = farIsBound ? frame.indexIn(farSlot, graph) : PathMatcher.ANY;
    if (from < 0 || (farIsBound && to < 0) || search.query().selector().keepsNothing()) {
      return true;
    }
    PathMatcher.Sink sink = new RowSink(graph, next);
    deferred.set(null);
    return matcher(graph).forEach(from, to, sink)
        && (!hasMetErrors() || failing.of(graph).forEach(from, to, deferred, sink));
  }

  /** Makes a row of each match. */
  private final class RowSink implements PathMatcher.Sink {
    private final Graph graph;
    private final BooleanSupplier next;

    RowSink(Graph graph, BooleanSupplier next) {
      this.graph = graph;
      this.next = next;
    }

    @Override
    public boolean accept(int end, Value[] outputs) {
      frame.setElement(farSlot, graph, end);
      for (int i = 0; i < outputSlots.length; i++) {
        if (!offer(i, outputs[i], graph)) {
          return true;
        }
      }
      return next.getAsBoolean();
    }

    @Override
    public boolean takesMany() {
      return next instanceof ElementSink
          && outputSlots.length == 0
          && !farIsBound
          && !deferred.isSet();
    }

    @Override
    public boolean acceptAll(IntList ends, int from, int to) {
      return ((ElementSink) next).acceptAll(graph, ends, from, to);
    }
  }

  /** Binds an output, or else returns whether its variable has that value. */
  private boolean offer(int output, Value value, Graph graph) {
    int slot = outputSlots[output];
    if (value == Value.NULL
        && search.query().outputs().get(output).shape() == PathQuery.Shape.COUNT) {
      // It is raised only if the row gets as far as being counted.
      frame.setError(slot, ValueError.overflow("a 64-bit integer").at(search.query().location()));
    } else if (!(value instanceof Value.Int index && outputIsElement[output])) {
      if (outputIsBound[output]) {
        return frame.get(slot).equals(value);
      }
      frame.set(slot, value);
    } else if (outputIsBound[output]) {
      return frame.indexIn(slot, graph) == index.value();
    } else {
      frame.setElement(slot, graph, (int) index.value());
    }
    return true;
  }

  /** The rows of one search from all the near ends of a table. It has no outputs. */
  public Rows fromAll(Rows table) {
    return next -> {
      IntLinkedOpenHashSet found = new IntLinkedOpenHashSet();
      table.forEach(
          () -> {
            found.add(frame.indexIn(nearSlot, before.graph()));
            return true;
          });
      found.remove(-1);
      if (found.isEmpty()) {
        return true;
      }
      Graph graph = before.graph();
      IntList sources = new IntArrayList(found);
      PathMatcher.Sink sink = new RowSink(graph, next);
      deferred.set(null);
      return matcher(graph).forEachFromAll(sources, sink)
          && (!hasMetErrors()
              || sources
                  .intStream()
                  .allMatch(
                      from -> failing.of(graph).forEach(from, PathMatcher.ANY, deferred, sink)));
    };
  }

  /** In any row so far, since matchers remember what they found for earlier ones. */
  private boolean hasMetErrors() {
    return errors.count() > 0 && !search.candidates();
  }

  private PathMatcher matcher(Graph graph) {
    PathMatcher matcher = matchers.of(graph);
    for (int i = 0; i < outerSlots.length; i++) {
      if (!frame.get(outerSlots[i]).equals(outerValues[i])) {
        outerValues[i] = frame.get(outerSlots[i]);
        matcher.forget();
        if (hasMetErrors()) {
          failing.of(graph).forget();
        }
      }
    }
    return matcher;
  }
}
