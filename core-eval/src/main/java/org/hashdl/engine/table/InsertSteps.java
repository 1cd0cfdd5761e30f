package org.hashdl.engine.table;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** The steps that add elements to the working graph. */
final class InsertSteps {
  private InsertSteps() {}

  static Rows create(TableStep.Create step, Rows input, Scope scope) {
    Scope inner = scope.nested();
    List<Step> from = step.from();
    Rows source = from == null ? input : inner.compile(from);
    ElementMaker maker = new ElementMaker(step.element(), step.origins(), inner);
    Evaluator where =
        step.where() == null
            ? () -> Value.Bool.TRUE
            : ExpressionCompiler.compile(step.where(), inner);
    Runnable make =
        () -> {
          if (where.holds()) {
            maker.make(end -> maker.bareNode());
          }
        };
    if (from == null) {
      return publishing(source, scope, make);
    }
    Consumer<Batch> makeAll =
        batch -> {
          if (step.where() != null || !maker.makeAll(batch)) {
            Batch.Cursor cursor = batch.cursor();
            for (int row = 0; row < batch.size(); row++) {
              cursor.load(row);
              make.run();
            }
          }
        };
    return next -> {
      if (!input.forEach(next)) {
        return false;
      }
      source.drain(makeAll, make);
      scope.run().working().publish();
      return true;
    };
  }

  static Rows insert(TableStep.Insert step, Rows input, Scope scope) {
    WorkingGraph working = scope.run().working();
    Slots kept = Slots.of(step.kept(), scope);
    List<Runnable> insertions = step.made().stream().map(one -> insertion(one, scope)).toList();
    return publishing(
        input,
        scope,
        () -> {
          for (int i = 0; i < kept.width(); i++) {
            if (kept.get(i) instanceof Element element) {
              working.keep(element);
            }
          }
          insertions.forEach(Runnable::run);
        });
  }

  private static Runnable insertion(TableStep.Insertion insertion, Scope scope) {
    ElementMaker maker = new ElementMaker(insertion.element(), Map.of(), scope);
    int slot = scope.bind(insertion.variable());
    return () -> {
      Element element =
          maker
              .make(
                  end -> {
                    throw ValueError.expected("a node of this graph at each end of the edge", end)
                        .at(insertion.location());
                  })
              .latest();
      scope.run().working().keep(element);
      scope.frame().set(slot, element);
    };
  }

  /** Patterns see nothing of what the action adds until it has run for every row. */
  private static Rows publishing(Rows rows, Scope scope, Runnable action) {
    return next -> {
      boolean more =
          rows.forEach(
              () -> {
                scope.run().tick();
                action.run();
                return next.getAsBoolean();
              });
      scope.run().working().publish();
      return more;
    };
  }
}
