package org.hashdl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.join.ElementScans;
import org.hashdl.engine.join.GraphPredicateScans;
import org.hashdl.engine.join.HopStep;
import org.hashdl.engine.path.PathSearch;
import org.hashdl.engine.relation.PredicateEvaluator;
import org.hashdl.engine.relation.PredicateScan;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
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

/** Compiles one list of a plan's steps to nested loops over rows. */
final class StepCompiler {

  private final Scope scope;
  private final Map<Relation.Key, PredicateEvaluator> predicates;
  private final List<DeferredError> unconfirmed = new ArrayList<>();

  StepCompiler(Scope scope, Map<Relation.Key, PredicateEvaluator> predicates) {
    this.scope = scope;
    this.predicates = predicates;
  }

  Rows compile(List<? extends Step> steps, Rows input) {
    Rows rows = input;
    Rows previous = null;
    for (Step step : steps) {
      Rows compiled =
          step instanceof TableStep table
              ? TableSteps.compile(table, rows, scope, unconfirmed)
              : perRow((RowStep) step);
      if (previous instanceof HopStep first
          && compiled instanceof HopStep second
          && scope.run().tuning().uses(Optimization.NEIGHBOUR_INTERSECTION)) {
        first.precede(second);
      }
      boolean keepsEachRow =
          step instanceof RowStep.Confirm
              || (step instanceof RowStep.Bind bind && !bind.required());
      rows =
          step instanceof TableStep
              ? compiled
              : keepsEachRow ? oneForOne(rows, compiled) : rows.then(compiled);
      previous = compiled;
    }
    return rows;
  }

  /** A limit after such a step is a limit before it. */
  private static Rows.Limited oneForOne(Rows rows, Rows step) {
    return (wanted, next) -> rows.forFirst(wanted, () -> step.forEach(next));
  }

  private Rows perRow(RowStep step) {
    if (step instanceof RowStep.Elements elements) return ElementScans.elements(elements, scope);
    if (step instanceof RowStep.Seek seek) return ElementScans.seek(seek, scope);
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
      for (DeferredError error : errors) {
        error.raise();
      }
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
