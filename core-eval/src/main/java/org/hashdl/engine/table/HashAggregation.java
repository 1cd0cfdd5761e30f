package org.hashdl.engine.table;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Expr;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Value;

/** Aggregates a table. Groups come in the order of their first rows. */
final class HashAggregation implements Rows {
  private final Rows input;
  private final Run run;
  private final Slots keys;
  private final Evaluator[] typedKeys;
  private final List<Aggregator> aggregators;
  private final Slots results;
  private final boolean onlyCountsRows;

  HashAggregation(TableStep.Group step, Rows input, Scope scope) {
    this.input = input;
    this.run = scope.run();
    this.onlyCountsRows =
        step.keys().isEmpty()
            && step.results().values().stream().allMatch(result -> result.arguments().isEmpty());
    this.keys = Slots.of(step.keys(), scope);
    this.typedKeys =
        ExpressionCompiler.compileAll(
            step.keys().stream().<Expr>map(Expr.Variable::new).toList(), scope);
    this.aggregators =
        step.results().values().stream().map(result -> new Aggregator(result, scope)).toList();
    this.results = Slots.bind(List.copyOf(step.results().keySet()), scope);
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    int width = aggregators.size();
    if (onlyCountsRows) {
      Value count = Value.of(input.count());
      IntStream.range(0, width).forEach(i -> results.set(i, count));
      return next.getAsBoolean();
    }
    GroupTable groups = new GroupTable(keys, typedKeys, aggregators, run);
    input.forEach(
        () -> {
          groups.add();
          return true;
        });
    for (int group = 0; group < groups.size(); group++) {
      run.tick();
      groups.load(group, results);
      if (!next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }
}
