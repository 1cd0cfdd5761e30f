package org.hashdl.engine.table;

import java.util.List;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.runtime.CachedRows;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.DistinctRows;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.plan.TableStep;

/** Compiles the steps that see a whole table. */
public final class TableSteps {
  private TableSteps() {}

  /**
   * The rows that a step makes of {@code input}. The scope then has the step's variables.
   *
   * @param deferred the errors that earlier steps may have put off for a row
   */
  public static Rows compile(
      TableStep step, Rows input, Scope scope, List<DeferredError> deferred) {
    if (step instanceof TableStep.Distinct distinct)
      return distinct(distinct, input, scope, deferred);
    if (step instanceof TableStep.Summary summary) return GraphSummaryStep.compile(summary, scope);
    if (step instanceof TableStep.Group group) return new HashAggregation(group, input, scope);
    if (step instanceof TableStep.Page page) return OrderAndLimit.compile(page, input, scope);
    if (step instanceof TableStep.Apply apply) return input.then(apply(apply, scope));
    if (step instanceof TableStep.Combine combine) return new SetOperation(combine, input, scope);
    if (step instanceof TableStep.Buffer buffer) return buffer(buffer, input, scope);
    if (step instanceof TableStep.Use use) return use(use, input, scope);
    if (step instanceof TableStep.Create create) return InsertSteps.create(create, input, scope);
    if (step instanceof TableStep.Insert insert) return InsertSteps.insert(insert, input, scope);
    if (step instanceof TableStep.Fail fail) throw new DiagnosticException(fail.error());
    return next -> input.forEach(() -> true) && next.getAsBoolean();
  }

  private static Rows distinct(
      TableStep.Distinct step, Rows table, Scope scope, List<DeferredError> deferred) {
    Slots slots = Slots.of(step.variables(), scope);
    scope.retain(step.variables());
    Rows input = new BatchDeduplication(table, slots.slots());
    if (step.forms() != TableStep.Forms.APART) {
      return distinct(input, slots, step.forms(), scope.run());
    }
    DeferredError[] errors = deferred.toArray(DeferredError[]::new);
    int[] row = new int[slots.width()];
    return next -> {
      IntRowSet seen = new IntRowSet(row.length);
      // A row with an error is no duplicate of one without.
      return input.forEach(
          () ->
              !(DeferredError.anyOf(errors) || seen.add(slots.encode(row))) || next.getAsBoolean());
    };
  }

  static Rows.Limited distinct(Rows input, Slots slots, TableStep.Forms forms, Run run) {
    int[] row = new int[slots.width()];
    return (wanted, next) -> {
      DistinctRows seen = new DistinctRows(row.length, forms, run);
      return seen.addAll(
          input,
          () -> slots.encode(row),
          wanted,
          (number, late) -> {
            if (late) {
              slots.decode(seen.rows(), number);
            }
            return next.getAsBoolean();
          });
    };
  }

  private static Rows apply(TableStep.Apply step, Scope scope) {
    Scope inner = scope.nested();
    Rows compiled = scope.run().working().isolated(inner.compile(step.steps()));
    Slots results = Slots.of(step.outputs(), inner);
    Rows body =
        step.outputs().stream().anyMatch(scope::isBound)
            ? compiled
            : CachedRows.of(compiled, step.steps(), scope, results.slots());
    Slots outputs = Slots.bind(step.outputs(), scope);
    return next -> {
      boolean[] found = {false};
      boolean more =
          body.forEach(
              () -> {
                found[0] = true;
                outputs.copyFrom(results);
                return next.getAsBoolean();
              });
      if (found[0] || !step.optional()) {
        return more;
      }
      outputs.clear();
      return next.getAsBoolean();
    };
  }

  private static Rows buffer(TableStep.Buffer step, Rows input, Scope scope) {
    StoredRows stored = new StoredRows(step.carried(), scope);
    return next -> stored.fill(input).forEach(next);
  }

  private static Rows use(TableStep.Use step, Rows input, Scope scope) {
    WorkingGraph working = scope.run().working();
    WorkingGraph.Choice graph = working.choice(step.graph());
    return next -> {
      // Earlier steps go on reading their own graph for as long as they have rows.
      boolean more = input.forEach(() -> working.within(graph, next));
      working.select(graph);
      return more;
    };
  }
}
