package org.hashdl.engine.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.runtime.CachedRows;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.RowLimit;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.value.Value;

/** Compiles the expressions that bind local variables, such as subqueries. */
final class ScopedEvaluators {
  private ScopedEvaluators() {}

  static Evaluator exists(Expr.Exists exists, Scope scope) {
    List<Step> steps = new ArrayList<>(scope.run().subquery(exists));
    // Only one row is asked for, so a last step that asks the same needs no evaluator of its own.
    // A grouping or a page in it would see the rows of all outer rows at once, so it must have
    // none.
    while (scope.run().tuning().uses(Optimization.EXISTS_FLATTENING)
        && !steps.isEmpty()
        && steps.get(steps.size() - 1) instanceof RowStep.Filter last
        && !last.defersErrors()
        && last.condition() instanceof Expr.Exists inner
        && scope.run().subquery(inner).stream().allMatch(RowStep.class::isInstance)) {
      steps.remove(steps.size() - 1);
      steps.addAll(scope.run().subquery(inner));
    }
    Rows compiled = scope.nested().compile(steps);
    Rows rows =
        steps.stream().allMatch(RowStep.class::isInstance)
            ? compiled
            : scope.run().working().isolated(compiled);
    Rows any =
        CachedRows.of(
            next -> rows.forFirst(new RowLimit(1, false), () -> false) || next.getAsBoolean(),
            steps,
            scope);
    boolean[] found = {false};
    BooleanSupplier note = () -> found[0] = true;
    return () -> {
      found[0] = false;
      any.forEach(note);
      return Value.of(found[0]);
    };
  }

  static Evaluator scalar(Expr.Scalar scalar, Scope scope) {
    Scope inner = scope.nested();
    List<Step> steps = scope.run().subquery(scalar);
    Rows body = scope.run().working().isolated(inner.compile(steps));
    int slot = inner.slot(scalar.variable());
    // A result that is a variable of the surrounding row must not be written to.
    Rows rows = scope.isBound(scalar.variable()) ? body : CachedRows.of(body, steps, scope, slot);
    return () -> {
      List<Value> found = new ArrayList<>(2);
      if (!rows.forEach(() -> found.add(inner.frame().get(slot)) && found.size() < 2)) {
        throw new DiagnosticException(
            Diagnostic.of(
                    Code.TYPE_MISMATCH,
                    scalar.location(),
                    "this subquery stands for one value, but it has more than one row")
                .withHelp("aggregate its rows, or choose one with `ORDER BY … LIMIT 1`"));
      }
      return found.isEmpty() ? Value.NULL : found.get(0);
    };
  }

  static Evaluator let(Expr.Let let, Scope scope) {
    Evaluator value = ExpressionCompiler.compile(let.value(), scope);
    Scope inner = scope.nested();
    int slot = inner.bind(let.variable());
    Evaluator body = ExpressionCompiler.compile(let.body(), inner);
    return () -> {
      inner.frame().set(slot, value.evaluate());
      return body.evaluate();
    };
  }

  static Evaluator each(Expr.Each each, Scope scope) {
    Evaluator list = ExpressionCompiler.compile(each.value(), scope);
    Scope inner = scope.nested();
    int slot = inner.bind(each.variable());
    Evaluator body = ExpressionCompiler.compile(each.body(), inner);
    return () -> {
      if (!(list.evaluate() instanceof Value.Array array)) {
        return Value.NULL;
      }
      List<Value> results = new ArrayList<>(array.items().size());
      for (Value item : array.items()) {
        inner.run().tick();
        inner.frame().set(slot, item);
        results.add(body.evaluate());
      }
      return new Value.Array(results);
    };
  }

  static Evaluator fold(Expr.Fold fold, Scope scope) {
    Frame frame = scope.frame();
    int[] lists = fold.lists().stream().mapToInt(scope::slot).toArray();
    Scope inner = scope.nested();
    int[] items = fold.lists().stream().mapToInt(inner::bind).toArray();
    Aggregator aggregator = new Aggregator(fold.aggregation(), inner);
    return () -> {
      int length = itemsOf(frame.get(lists[0])).size();
      for (int list : lists) {
        if (itemsOf(frame.get(list)).size() != length) {
          throw ValueError.invalid(
                  () -> "the lists that this aggregate ranges over differ in length")
              .at(fold.aggregation().location());
        }
      }
      Aggregator.GroupState group = aggregator.start();
      for (int place = 0; place < length; place++) {
        scope.run().tick();
        for (int i = 0; i < lists.length; i++) {
          frame.set(items[i], itemsOf(frame.get(lists[i])).get(place));
        }
        group.add();
      }
      return group.result();
    };
  }

  /** After {@code OPTIONAL}, a group variable may be null. */
  private static List<Value> itemsOf(Value list) {
    return list instanceof Value.Array array ? array.items() : List.of();
  }
}
