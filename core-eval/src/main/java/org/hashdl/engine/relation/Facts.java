package org.hashdl.engine.relation;

import java.util.List;
import org.hashdl.engine.Run;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Relation;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The rows of one of the six predicates of an update. */
final class Facts {
  private final GraphRelation part;
  private final Run run;
  private final List<Relation.Rule> rules;
  private final Table table;

  Facts(GraphRelation part, @Nullable Derivations derivations, Run run) {
    this.part = part;
    this.run = run;

    rules = derivations == null ? List.of() : derivations.relation().rules();
    table =
        derivations == null
            ? new Table(new IntRows(0), new int[0])
            : derivations.table(new int[0], run);
  }

  int size() {
    return table.rows().size();
  }

  int code(int row, int column) {
    run.tick();
    return table.rows().get(row, column);
  }

  Value value(int row, int column) {
    return run.dictionary().decode(code(row, column));
  }

  /** A row in full, for a message. */
  Fact get(int row) {
    return new Fact(
        part, run.dictionary().decode(table.rows(), row), rules.get(table.ruleOf(row)).location());
  }
}
