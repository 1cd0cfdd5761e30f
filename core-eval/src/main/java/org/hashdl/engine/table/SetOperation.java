package org.hashdl.engine.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hashdl.engine.runtime.RowLimit;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** {@code UNION}, {@code EXCEPT}, {@code INTERSECT} and {@code OTHERWISE}. */
final class SetOperation implements Rows.Limited {
  private final Run run;
  private final Rows input;
  private final WorkingGraph working;
  private final StoredRows table;
  private final Slots columns;
  private final Rows combined;

  SetOperation(TableStep.Combine step, Rows input, Scope scope) {
    this.input = input;
    this.run = scope.run();
    this.working = scope.run().working();
    this.table = new StoredRows(step.carried(), scope);
    Scope leftScope = scope.nested();
    Scope rightScope = scope.nested();
    this.columns = Slots.bind(step.columns(), scope);
    boolean asSets = !step.all() && step.operator() != TableStep.Combinator.OTHERWISE;
    Rows left = side(step.left(), step.columns(), asSets, leftScope);
    Rows right = side(step.right(), step.columns(), asSets, rightScope);
    Rows distinctLeft =
        step.all()
            ? inOrderOfForms(left, step.operator() == TableStep.Combinator.INTERSECT)
            : TableSteps.distinct(left, columns, TableStep.Forms.PLAINEST, run);
    Rows both = next -> left.forEach(next) && right.forEach(next);
    this.combined =
        switch (step.operator()) {
          case UNION ->
              step.all() ? both : TableSteps.distinct(both, columns, TableStep.Forms.PLAINEST, run);
          case EXCEPT -> matching(distinctLeft, right, false);
          case INTERSECT -> matching(distinctLeft, right, true);
          case OTHERWISE -> otherwise(left, right);
        };
  }

  @Override
  public boolean forFirst(RowLimit wanted, BooleanSupplier next) {
    table.fill(input);
    return combined.forFirst(wanted, next);
  }

  /**
   * The same rows, with those that are equal sorted among themselves. They are counted off against
   * the other side in that order, so that the plainest are the ones to stay.
   */
  private Rows inOrderOfForms(Rows rows, boolean plainestFirst) {
    int[] row = new int[columns.width()];
    Comparator<Value> plainness = Comparison::plainness;
    return next -> {
      IntRowSet classes = columns.newSet();
      IntArrayList classOf = new IntArrayList();
      List<Queue<Value>> members = new ArrayList<>();
      rows.forEach(
          () -> {
            classOf.add(classes.intern(columns.encode(row)));
            if (members.size() < classes.size()) {
              members.add(new PriorityQueue<>(1, plainestFirst ? plainness : plainness.reversed()));
            }
            List<Value> values = IntStream.range(0, row.length).mapToObj(columns::get).toList();
            return members.get(classOf.topInt()).add(new Value.Array(values));
          });
      for (int i = 0; i < classOf.size(); i++) {
        run.tick();
        List<Value> values = ((Value.Array) members.get(classOf.getInt(i)).remove()).items();
        IntStream.range(0, row.length).forEach(column -> columns.set(column, values.get(column)));
        if (!next.getAsBoolean()) {
          return false;
        }
      }
      return true;
    };
  }

  private Rows side(List<Step> steps, List<String> names, boolean asSet, Scope scope) {
    Rows all = scope.compile(steps, table);
    Slots results = Slots.of(names, scope);
    Rows rows = working.isolated(asSet ? new BatchDeduplication(all, results.slots()) : all);
    return next ->
        rows.forEach(
            () -> {
              columns.copyFrom(results);
              return next.getAsBoolean();
            });
  }

  /** The left rows that find an unused equal row on the right, or those that do not. */
  private Rows matching(Rows left, Rows right, boolean matched) {
    int[] row = new int[columns.width()];
    return next -> {
      IntRowSet others = columns.newSet();
      LongArrayList unused = new LongArrayList();
      right.forEach(
          () -> {
            int other = others.intern(columns.encode(row));
            if (other == unused.size()) {
              unused.add(0);
            }
            unused.set(other, unused.getLong(other) + 1);
            return true;
          });
      return left.forEach(
          () -> {
            int other = others.find(columns.encode(row));
            boolean found = other >= 0 && unused.getLong(other) > 0;
            if (found) {
              unused.set(other, unused.getLong(other) - 1);
            }
            return found != matched || next.getAsBoolean();
          });
    };
  }

  private static Rows otherwise(Rows left, Rows right) {
    return next -> {
      boolean[] found = {false};
      boolean more =
          left.forEach(
              () -> {
                found[0] = true;
                return next.getAsBoolean();
              });
      return found[0] ? more : right.forEach(next);
    };
  }
}
