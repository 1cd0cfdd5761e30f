package org.hashdl.engine.relation;

import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.DistinctRows;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.Relation;
import org.jspecify.annotations.Nullable;

/** Collects all heads that the rules of a predicate derive into a set of rows. */
final class TableBuilder implements PredicateEvaluator.Heads {
  private final @Nullable DistinctRows set;
  private final IntRows rows;
  private final int[] ruleEnds;
  private final int[] row;
  private int[][] columns = new int[0][];

  TableBuilder(Relation relation, Run run) {
    set = setFor(relation, run);
    rows = set == null ? new IntRows(relation.arity()) : set.rows();
    ruleEnds = new int[relation.rules().size()];
    row = new int[relation.arity()];
  }

  /** Null if no row can be derived twice. */
  static @Nullable DistinctRows setFor(Relation relation, Run run) {
    boolean distinct = relation.rules().size() == 1 && relation.rules().get(0).distinct();
    return distinct ? null : new DistinctRows(relation.arity(), relation.forms(), run);
  }

  @Override
  public void accept(int rule, @Nullable Batch batch, Frame frame, int[] slots) {
    if (batch != null) {
      addAll(batch, slots);
    } else {
      for (int column = 0; column < row.length; column++) {
        row[column] = frame.code(slots[column]);
      }
      if (set == null) {
        rows.add(row);
      } else {
        set.add(row);
      }
    }
    ruleEnds[rule] = rows.size();
  }

  private void addAll(Batch batch, int[] slots) {
    if (columns.length == 0 || columns[0].length < batch.size()) {
      columns = new int[row.length][batch.size()];
    }
    for (int column = 0; column < row.length; column++) {
      batch.encode(slots[column], columns[column]);
    }
    if (set == null) {
      rows.addAll(columns, batch.size());
      return;
    }
    for (int i = 0; i < batch.size(); i++) {
      for (int column = 0; column < row.length; column++) {
        row[column] = columns[column][i];
      }
      set.add(row);
    }
  }

  PredicateTable build() {
    return new PredicateTable(rows, ruleEnds);
  }
}
