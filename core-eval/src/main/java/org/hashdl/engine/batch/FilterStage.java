package org.hashdl.engine.batch;

import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.ValueType;

/** Keeps the rows of a batch for which a typed condition is true. */
final class FilterStage extends Stage {
  private final Evaluator condition;

  FilterStage(CompiledStep compiled, Evaluator condition, Scope scope, Batch in) {
    super(compiled, scope, in);
    this.condition = condition;
  }

  @Override
  boolean push(Batch in, Downstream next) {
    long[] truth = condition.bits(in);
    int kept =
        truth == null || condition.encoding().type() != ValueType.BOOLEAN
            ? -1
            : select(truth, in.size(), out.origins(in.size()));
    if (kept < 0) {
      return super.push(in, next);
    }
    return kept == in.size() ? emitAll(next) : emit(kept, next);
  }

  /** The number of true rows; -1 if one has no typed value. */
  private static int select(long[] truth, int size, int[] origins) {
    int kept = 0;
    for (int row = 0; row < size; row++) {
      if (truth[row] == Encoding.OTHER) {
        return -1;
      }
      origins[kept] = row;
      kept += (int) truth[row];
    }
    return kept;
  }
}
