package org.hashdl.engine.relation;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.store.HashIndex;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Tuning;

/** The rows that a predicate has for one call, with the indexes that joins have asked for. */
public final class PredicateTable {
  private static final int FEW_ROWS = 8;

  private final IntRows rows;

  /** For each rule, the number of rows once it had run; perhaps 0 if it derived none. */
  private final int[] ruleEnds;

  private Map<List<Integer>, HashIndex> indexes = Map.of();

  public PredicateTable(IntRows rows, int[] ruleEnds) {
    this.rows = rows;
    this.ruleEnds = ruleEnds;
  }

  /** Adds a column's hash to that of the columns before it, which begins as 0. */
  public static int hash(int before, int column) {
    return HashCommon.mix(before) + column;
  }

  public IntRows rows() {
    return rows;
  }

  public boolean deservesIndex(Tuning tuning) {
    return tuning.uses(Optimization.INDEX_LOOKUP) && rows.size() > tuning.threshold(FEW_ROWS, 0);
  }

  public HashIndex index(List<Integer> columns, Run run) {
    if (indexes.isEmpty()) {
      indexes = new HashMap<>();
    }
    return indexes.computeIfAbsent(
        columns,
        fresh -> {
          int[] hashes = new int[rows.size()];
          for (int column : columns) {
            for (int row = 0; row < hashes.length; row++) {
              run.tick();
              hashes[row] = hash(hashes[row], run.dictionary().joinHash(rows.get(row, column)));
            }
          }
          return new HashIndex(hashes);
        });
  }

  /** The number of the first rule that derived a row. */
  public int ruleOf(int row) {
    int rule = 0;
    while (ruleEnds[rule] <= row) {
      rule++;
    }
    return rule;
  }
}
