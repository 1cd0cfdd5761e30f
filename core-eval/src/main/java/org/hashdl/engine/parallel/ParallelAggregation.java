package org.hashdl.engine.parallel;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.table.GroupTable;
import org.hashdl.engine.table.HashAggregation;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/**
 * Each thread aggregates its morsels, and the groups are merged in the order of their first rows.
 */
final class ParallelAggregation implements Rows {
  /** The groups that a morsel has added to a thread's table. */
  private record Added(GroupTable table, int from, int to) {}

  private final Crew crew;
  private final List<HashAggregation> parts;
  private final HashAggregation whole;

  ParallelAggregation(Crew crew, TableStep.Group group, Scope scope) {
    this.crew = crew;
    parts =
        crew.workers.stream()
            .map(own -> new HashAggregation(group, own.rows(), own.scope()))
            .toList();
    whole = new HashAggregation(group, next -> true, scope);
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    GroupTable groups;
    try {
      groups = aggregate(parts.size());
    } catch (DiagnosticException error) {
      // Which error comes first must not depend on the threads.
      groups = aggregate(1);
    }
    return whole.forEach(groups, next);
  }

  private GroupTable aggregate(int threads) {
    @Nullable Added[] added = new Added[crew.morsels];
    try {
      for (int i = 1; i < threads; i++) {
        int place = i;
        crew.start(() -> work(place, added));
      }
      work(0, added);
      crew.await();
    } finally {
      crew.stop();
    }
    GroupTable groups = whole.newTable();
    groups.expect(
        Arrays.stream(added)
            .map(Objects::requireNonNull)
            .mapToInt(some -> some.to() - some.from())
            .sum());
    for (Added some : added) {
      crew.checkpoint();
      groups.merge(Objects.requireNonNull(some).table(), some.from(), some.to());
    }
    return groups;
  }

  private void work(int place, @Nullable Added[] added) {
    Worker worker = crew.workers.get(place);
    GroupTable table = parts.get(place).newTable();
    int known = 0;
    try {
      for (int morsel = crew.assign(worker); morsel >= 0; morsel = crew.assign(worker)) {
        parts.get(place).addInput(table);
        added[morsel] = new Added(table, known, table.size());
        known = table.size();
      }
    } finally {
      crew.abandon();
    }
  }
}
