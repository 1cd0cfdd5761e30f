package org.hashdl.engine.update;

import java.util.List;
import org.hashdl.engine.relation.PredicateEvaluator;
import org.hashdl.engine.relation.PredicateTable;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Relation;
import org.jspecify.annotations.Nullable;

/** All rows that an update derived for one {@link GraphRelation}, such as {@code node}. */
final class FactTable {
  private final GraphRelation part;
  private final Run run;
  private final List<Relation.Rule> rules;
  private final PredicateTable table;

  FactTable(GraphRelation part, @Nullable PredicateEvaluator predicate, Run run) {
    this.part = part;
    this.run = run;

    rules = predicate == null ? List.of() : predicate.relation().rules();
    table =
        predicate == null
            ? new PredicateTable(new IntRows(0), new int[0])
            : predicate.table(new int[0], run);
  }

  int size() {
    return table.rows().size();
  }

  int code(int row, int column) {
    run.tick();
    return table.rows().get(row, column);
  }

  /** A row in full, for a message. */
  Fact get(int row) {
    return new Fact(
        part, run.dictionary().decode(table.rows(), row), rules.get(table.ruleOf(row)).location());
  }
}
