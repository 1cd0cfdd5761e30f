package org.hashdl.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.batch.BatchPipeline;
import org.hashdl.engine.batch.CompiledStep;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.join.ElementScan;
import org.hashdl.engine.join.GraphPredicateScans;
import org.hashdl.engine.join.HopStep;
import org.hashdl.engine.join.RangeScan;
import org.hashdl.engine.join.Seek;
import org.hashdl.engine.path.PathSearch;
import org.hashdl.engine.relation.PredicateEvaluator;
import org.hashdl.engine.relation.PredicateScan;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Profiler;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.engine.table.TableSteps;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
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

  /** The expression of the latest filter or binding. */
  private @Nullable Evaluator latest;

  StepCompiler(Scope scope, Function<Relation.Key, PredicateEvaluator> predicates) {
    this.scope = scope;
    this.predicates = predicates;
  }

  ElementScan source() {
    return Objects.requireNonNull(source);
  }

  Rows compile(List<? extends Step> steps, Rows input) {
    Profiler.Statement statement = scope.run().profiler().takeStatement();
    Rows rows = input;
    while (next < steps.size()) {
      int first = next;
      Step step = steps.get(first);
      boolean starts = first == 0 || (first == 1 && steps.get(0) instanceof TableStep.Use);
      // Setting batches up for each row of a surrounding query would cost more than it saves.
      boolean standsAlone = starts && scope.slots(Step.mentionsOf(steps)).length == 0;
      Rows compiled = step instanceof TableStep table ? table(table, rows) : perRow(steps);
      next = Math.max(next, first + 1);
      if (starts && compiled instanceof ElementScan scan) {
        source = scan;
        compiled = standsAlone && statement == null ? pipeline(scan, steps) : scan;
      }
      compiled =
          statement == null ? compiled : statement.measured(steps.subList(first, next), compiled);
      boolean keepsEachRow =
          step instanceof RowStep.Confirm
              || (step instanceof RowStep.Bind bind && !bind.required());
      rows =
          step instanceof TableStep
              ? compiled
              : keepsEachRow ? oneForOne(rows, compiled) : rows.then(compiled);
    }
    return rows;
  }

  /** A scan with the steps after it that can take batches. */
  private Rows pipeline(ElementScan scan, List<? extends Step> steps) {
    if (!scope.run().tuning().uses(Optimization.BATCHES)) {
      return scan;
    }
    List<CompiledStep> stages = new ArrayList<>();
    while (next < Math.min(steps.size(), BatchPipeline.MOST_STEPS)
        && BatchPipeline.isRepeatable(steps.get(next))) {
      stages.add(stage(steps));
    }
    return new BatchPipeline(scan, stages, scope);
  }

  private CompiledStep stage(List<? extends Step> steps) {
    int first = next;
    int firstSlot = scope.frame().size();
    int firstError = unconfirmed.size();
    Scope before = scope.nested();
    latest = null;
    Rows rows = perRow(steps);
    Set<String> mentions = Step.mentionsOf(steps.subList(first, next));
    return new CompiledStep(
        steps.get(first),
        rows,
        latest,
        before.slots(steps.get(first) instanceof RowStep.Bind bind ? bind.reads() : mentions),
        Arrays.stream(scope.slots(mentions)).filter(slot -> slot >= firstSlot).toArray(),
        unconfirmed.stream().skip(firstError).toArray(DeferredError[]::new));
  }

  /** The rows that the next step makes of one row. A hop may take over the steps after it. */
  private Rows perRow(List<? extends Step> steps) {
    Step step = steps.get(next++);
    Rows compiled = step instanceof RowStep row ? perRow(row) : table((TableStep) step, Rows.UNIT);
    while (compiled instanceof HopStep hop && next < steps.size() && hop.absorb(steps.get(next))) {
      next++;
    }
    return compiled;
  }

  /** A limit after a step that keeps each row is a limit before it. */
  private static Rows.Limited oneForOne(Rows rows, Rows step) {
    return (wanted, next) -> rows.forFirst(wanted, () -> step.forEach(next));
  }

  private Rows table(TableStep step, Rows input) {
    return step instanceof TableStep.SearchFromAll all
        ? new PathSearch(all.search(), scope, deferred(all.search())).fromAll(input)
        : TableSteps.compile(step, input, scope, unconfirmed);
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
    if (step instanceof RowStep.Filter filter) return filter(filter);
    if (step instanceof RowStep.Bind bind) return bind(bind);
    if (step instanceof RowStep.Unnest unnest) return unnest(unnest);
    return confirm();
  }

  private Rows filter(RowStep.Filter filter) {
    Evaluator condition = ExpressionCompiler.compile(filter.condition(), scope);
    latest = ExpressionCompiler.mayBeTyped(filter.condition()) ? condition : null;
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

  private Rows bind(RowStep.Bind bind) {
    Frame frame = scope.frame();
    if (bind.value() instanceof Expr.Variable variable && !bind.required()) {
      int from = scope.slot(variable.name());
      int to = scope.bind(bind.variable());
      return next -> {
        frame.copy(from, to);
        return next.getAsBoolean();
      };
    }
    Evaluator evaluator = ExpressionCompiler.compile(bind.value(), scope);
    latest = ExpressionCompiler.mayBeTyped(bind.value()) ? evaluator : null;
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
