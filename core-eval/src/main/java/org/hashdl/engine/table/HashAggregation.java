package org.hashdl.engine.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.runtime.DistinctRows;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Value;

/** Aggregates a table. Groups come in the order of their first rows. */
final class HashAggregation implements Rows {
  private final Rows input;
  private final Run run;
  private final Slots keys;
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
    int[] key = new int[keys.width()];
    DistinctRows groups = new DistinctRows(key.length, TableStep.Forms.PLAINEST, run);
    List<Aggregator.GroupState> states = new ArrayList<>();
    if (key.length == 0) {
      groupOf(key, groups, states);
    }
    input.forEach(
        () -> {
          int group = key.length == 0 ? 0 : groupOf(keys.encode(key), groups, states);
          DistinctRows.Form form = key.length == 0 ? DistinctRows.Form.SAME : groups.lastAdded();
          for (int i = 0; i < width; i++) {
            // What follows from the keys must follow from the form of them that is kept.
            boolean ofKeys = form != DistinctRows.Form.SAME && aggregators.get(i).isShared();
            if (ofKeys && form == DistinctRows.Form.PLAINEST_SO_FAR) {
              states.set(group * width + i, aggregators.get(i).start());
            }
            if (!ofKeys || form == DistinctRows.Form.PLAINEST_SO_FAR) {
              states.get(group * width + i).add();
            }
          }
          return true;
        });
    for (int group = 0; group < groups.size(); group++) {
      run.tick();
      keys.decode(groups.rows(), group);
      for (int i = 0; i < width; i++) {
        results.set(i, states.get(group * width + i).result());
      }
      if (!next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private int groupOf(int[] key, DistinctRows groups, List<Aggregator.GroupState> states) {
    int known = groups.size();
    int group = groups.add(key);
    if (group == known) {
      aggregators.forEach(aggregator -> states.add(aggregator.start()));
    }
    return group;
  }
}
