package org.hashdl.engine.table;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.aggregate.GroupedAggregate;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Expr;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/** Aggregates a table. Groups come in the order of their first rows. */
public final class HashAggregation implements Rows {
  private final Rows input;
  private final Run run;
  private final Slots keys;
  private final Evaluator[] typedKeys;
  private final List<Aggregator> aggregators;
  private final Slots results;
  private final int[] reads;
  private final boolean onlyCountsRows;

  /** Without keys one table serves again and again, as for a subquery that runs for each row. */
  private @Nullable GroupTable single;

  public HashAggregation(TableStep.Group step, Rows input, Scope scope) {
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
    this.reads = scope.slots(step.mentions());
    this.results = Slots.bind(List.copyOf(step.results().keySet()), scope);
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    GroupTable groups = single == null ? newTable() : single;
    if (keys.width() == 0) {
      single = groups;
      groups.clear();
    }
    addInput(groups);
    return forEach(groups, next);
  }

  public GroupTable newTable() {
    return new GroupTable(
        keys.width() == 0 ? null : new GroupKeys(keys, typedKeys, run),
        aggregators.stream()
            .map(one -> GroupedAggregate.of(one, run))
            .toArray(GroupedAggregate[]::new));
  }

  /** Adds all rows of the input to some groups. */
  public void addInput(GroupTable groups) {
    if (onlyCountsRows) {
      groups.addRows(input.count());
      return;
    }
    input.drain(batch -> groups.add(batch, reads), groups::add);
  }

  /** Makes a row of each of some groups. */
  public boolean forEach(GroupTable groups, BooleanSupplier next) {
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
