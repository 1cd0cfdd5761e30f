package org.hashdl.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.batch.BatchPipeline;
import org.hashdl.engine.batch.CollectedRows;
import org.hashdl.engine.batch.CompiledStep;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.expr.SingletonList;
import org.hashdl.engine.join.ElementScan;
import org.hashdl.engine.join.GraphPredicateScans;
import org.hashdl.engine.join.HopStep;
import org.hashdl.engine.join.RangeScan;
import org.hashdl.engine.join.Seek;
import org.hashdl.engine.path.PathSearch;
import org.hashdl.engine.relation.PredicateEvaluator;
import org.hashdl.engine.relation.PredicateScan;
import org.hashdl.engine.runtime.BatchSource;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Profiler;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.engine.table.TableSteps;
import org.hashdl.plan.Expr;
import org.hashdl.plan.NestedSteps;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PredicateTraits;
import org.hashdl.plan.Relation;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Compiles one list of physical steps to nested loops over rows. */
final class StepCompiler {
  private final Scope scope;
  private final Function<Relation.Key, PredicateEvaluator> predicates;
  private final List<DeferredError> unconfirmed = new ArrayList<>();

  /** The first step that scans elements, if nothing but the choice of a graph comes before it. */
  private @Nullable ElementScan source;

  /** The place of the first step that has not been compiled. */
  private int next;

  StepCompiler(Scope scope, Function<Relation.Key, PredicateEvaluator> predicates) {
    this.scope = scope;
    this.predicates = predicates;
  }

  ElementScan source() {
    return Objects.requireNonNull(source);
  }

  Rows compile(List<? extends Step> steps, Rows input) {
    Profiler.Statement statement = scope.run().profiler().takeStatement();
    // Setting batches up for each row of a surrounding query would cost more than it saves.
    boolean batches =
        statement == null
            && scope.run().tuning().uses(Optimization.BATCHES)
            && scope.slots(Step.mentionsOf(steps)).length == 0;
    long lead = steps.stream().takeWhile(TableStep.Use.class::isInstance).count();
    Rows rows = input;
    while (next < steps.size()) {
      int first = next;
      Step step = steps.get(first);
      DeferredError[] earlier = unconfirmed.toArray(DeferredError[]::new);
      Rows compiled;
      if (step instanceof TableStep.SearchFromAll all) {
        next++;
        compiled = searchFromAll(all, rows, batches, steps);
      } else if (step instanceof TableStep table) {
        next++;
        compiled = TableSteps.compile(table, rows, scope, unconfirmed);
        compiled = batches ? collected(table, compiled, steps) : compiled;
      } else {
        CompiledStep own = stage(steps);
        BatchSource start = batches ? sourceOf(own, first == lead) : null;
        source = (first == lead && own.rows() instanceof ElementScan scan) ? scan : source;
        compiled = start == null ? own.rows() : pipeline(start, earlier, steps);
      }
      compiled =
          statement == null ? compiled : statement.measured(steps.subList(first, next), compiled);
      rows = step instanceof TableStep ? compiled : BatchPipeline.append(rows, step, compiled);
    }
    return rows;
  }

  /** Null if a step cannot start a pipeline, or gives too few rows each time for that to pay. */
  private @Nullable BatchSource sourceOf(CompiledStep compiled, boolean leads) {
    if (compiled.step() instanceof RowStep.Search search) {
      return compiled.binds().length == 0
          ? null
          : new CollectedRows(compiled, !search.query().needsPaths(), scope);
    }
    if (compiled.rows() instanceof PredicateScan scan) {
      return (leads && scan.readsAll()) ? scan : null;
    }
    return (compiled.rows() instanceof ElementScan scan && (leads || !(scan instanceof Seek)))
        ? scan
        : null;
  }

  /** The steps after a grouping, or after duplicates are dropped early, take batches again. */
  private Rows collected(TableStep step, Rows rows, List<? extends Step> steps) {
    Set<String> variables = new LinkedHashSet<>();
    if (step instanceof TableStep.Group group && !group.keys().isEmpty()) {
      variables.addAll(group.keys());
      variables.addAll(group.results().keySet());
    } else if (step instanceof TableStep.Distinct set && set.forms() == TableStep.Forms.APART) {
      variables.addAll(set.variables());
    }
    if (variables.isEmpty()) {
      return rows;
    }
    DeferredError[] errors = unconfirmed.toArray(DeferredError[]::new);
    CompiledStep compiled =
        new CompiledStep(step, rows, null, new int[0], scope.slots(variables), errors);
    return pipeline(
        new CollectedRows(compiled, step instanceof TableStep.Group, scope),
        new DeferredError[0],
        steps);
  }

  private Rows searchFromAll(
      TableStep.SearchFromAll all, Rows input, boolean batches, List<? extends Step> steps) {
    DeferredError[] errors = {deferred(all.search())};
    Rows rows = new PathSearch(all.search(), scope, errors[0]).fromAll(input);
    int[] binds = {scope.slot(all.search().far())};
    CompiledStep compiled = new CompiledStep(all, rows, null, new int[0], binds, errors);
    return batches
        ? pipeline(new CollectedRows(compiled, true, scope), new DeferredError[0], steps)
        : rows;
  }

  /** A source with the steps after it that can take batches. */
  private Rows pipeline(BatchSource start, DeferredError[] earlier, List<? extends Step> steps) {
    List<CompiledStep> stages = new ArrayList<>();
    while (next < Math.min(steps.size(), BatchPipeline.MOST_STEPS)
        && BatchPipeline.isRepeatable(steps.get(next), this::isCheap)) {
      stages.add(stage(steps));
    }
    return new BatchPipeline(start, stages, earlier, scope);
  }

  /** Whether a call looks rows up, and neither searches nor lists a whole predicate. */
  private boolean isCheap(RowStep.Scan scan) {
    return scan.arguments().stream().anyMatch(scope::isBound)
        && predicates.apply(scan.relation()).relation().effort() == PredicateTraits.Effort.JOINS;
  }

  /** Compiles the next step for one row. */
  private CompiledStep stage(List<? extends Step> steps) {
    int first = next;
    Step step = steps.get(first);
    int firstSlot = scope.frame().size();
    int firstError = unconfirmed.size();
    int[] reads = scope.slots(step instanceof RowStep.Bind bind ? bind.reads() : step.mentions());
    Evaluator evaluator = evaluatorOf(step);
    Rows rows = perRow(steps, evaluator);
    int[] slots = scope.slots(Step.mentionsOf(steps.subList(first, next)));
    return new CompiledStep(
        step,
        rows,
        isTyped(step, evaluator) ? evaluator : null,
        step instanceof RowStep.Hop
            ? Arrays.stream(slots).filter(slot -> slot < firstSlot).toArray()
            : reads,
        Arrays.stream(slots).filter(slot -> slot >= firstSlot).toArray(),
        unconfirmed.stream().skip(firstError).toArray(DeferredError[]::new));
  }

  /** That of a filter or a binding; else null. */
  private @Nullable Evaluator evaluatorOf(Step step) {
    if (step instanceof RowStep.Bind bind) {
      Evaluator list = SingletonList.of(bind.value(), scope);
      return list != null ? list : ExpressionCompiler.compile(bind.value(), scope);
    }
    return step instanceof RowStep.Filter filter
        ? ExpressionCompiler.compile(filter.condition(), scope)
        : null;
  }

  private static boolean isTyped(Step step, @Nullable Evaluator evaluator) {
    return evaluator instanceof SingletonList
        || (evaluator != null
            && ExpressionCompiler.mayBeTyped(NestedSteps.expressions(step).get(0)));
  }

  /** The rows that the next step makes of one row. A hop may take over the steps after it. */
  private Rows perRow(List<? extends Step> steps, @Nullable Evaluator evaluator) {
    Step step = steps.get(next++);
    if (evaluator != null) {
      return step instanceof RowStep.Bind bind
          ? bind(bind, evaluator)
          : filter((RowStep.Filter) step, evaluator);
    }
    Rows compiled =
        step instanceof RowStep row
            ? perRow(row)
            : TableSteps.compile((TableStep) step, Rows.UNIT, scope, unconfirmed);
    while (compiled instanceof HopStep hop && next < steps.size() && hop.absorb(steps.get(next))) {
      next++;
    }
    return compiled;
  }

  private Rows perRow(RowStep step) {
    if (step instanceof RowStep.Elements elements) return ElementScan.of(elements, scope);
    if (step instanceof RowStep.Seek seek) return Seek.of(seek, scope);
    if (step instanceof RowStep.RangeScan scan) return new RangeScan(scan, scope);
    if (step instanceof RowStep.Hop hop) return new HopStep(hop, scope);
    if (step instanceof RowStep.GraphScan scan) return GraphPredicateScans.compile(scan, scope);
    if (step instanceof RowStep.Scan scan) return new PredicateScan(scan, scope, predicates);
    if (step instanceof RowStep.Search search)
      return new PathSearch(search, scope, deferred(search));

    if (step instanceof RowStep.Unnest unnest) return unnest(unnest);
    return confirm();
  }

  private Rows filter(RowStep.Filter filter, Evaluator condition) {
    if (!filter.defersErrors()) {
      return next -> !condition.holds() || next.getAsBoolean();
    }
    DeferredError deferred = deferred(filter);
    return next -> {
      deferred.set(null);
      try {
        if (!condition.holds()) {
          return true;
        }
      } catch (DiagnosticException error) {
        deferred.set(error);
      }
      return next.getAsBoolean();
    };
  }

  private DeferredError deferred(RowStep step) {
    DeferredError deferred = new DeferredError();
    if (step.defersErrors()) {
      unconfirmed.add(deferred);
    }
    return deferred;
  }

  private Rows confirm() {
    DeferredError[] errors = unconfirmed.toArray(DeferredError[]::new);
    unconfirmed.clear();
    return next -> {
      DeferredError.raiseAny(errors);
      return next.getAsBoolean();
    };
  }

  private Rows bind(RowStep.Bind bind, Evaluator evaluator) {
    Frame frame = scope.frame();
    if (bind.value() instanceof Expr.Variable variable && !bind.required()) {
      int from = scope.slot(variable.name());
      int to = scope.bind(bind.variable());
      return next -> {
        frame.copy(from, to);
        return next.getAsBoolean();
      };
    }

    int slot = scope.bind(bind.variable());
    DeferredError deferred = deferred(bind);
    return next -> {
      deferred.set(null);
      long bits = evaluator.bits();
      if (bits > Encoding.OTHER) {
        frame.set(slot, evaluator.encoding(), bits);
        return next.getAsBoolean();
      }
      try {
        Value value = evaluator.evaluate();
        if (bind.required() && value == Value.NULL) {
          return true;
        }
        frame.set(slot, value);
      } catch (DiagnosticException error) {
        if (!bind.defersErrors()) {
          throw error;
        }
        deferred.set(error);
        frame.setError(slot, error);
      }
      return next.getAsBoolean();
    };
  }

  private Rows unnest(RowStep.Unnest unnest) {
    Evaluator list = ExpressionCompiler.compile(unnest.list(), scope);
    int slot = scope.bind(unnest.variable());
    int positionSlot = unnest.position() == null ? -1 : scope.bind(unnest.position());
    Frame frame = scope.frame();
    return next -> {
      List<Value> items = list.evaluate() instanceof Value.Array array ? array.items() : List.of();
      for (int i = 0; i < items.size(); i++) {
        scope.run().tick();
        frame.set(slot, items.get(i));
        if (positionSlot >= 0) {
          frame.set(positionSlot, Value.of(i));
        }
        if (!next.getAsBoolean()) {
          return false;
        }
      }
      return true;
    };
  }
}
