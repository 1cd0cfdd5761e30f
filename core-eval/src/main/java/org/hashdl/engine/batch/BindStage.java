package org.hashdl.engine.batch;

import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;

/** Binds a variable to a typed expression in each row of a batch. */
final class BindStage extends Stage {
  private final Evaluator value;
  private final boolean dropsNulls;

  BindStage(CompiledStep compiled, Evaluator value, boolean dropsNulls, Scope scope, Batch in) {
    super(compiled, scope, in);
    this.value = value;
    this.dropsNulls = dropsNulls;
  }

  @Override
  boolean push(Batch in, Downstream next) {
    long[] values = value.bits(in);
    int kept = values == null ? -1 : copy(values, in.size());
    return kept < 0 ? super.push(in, next) : emit(kept, next);
  }

  /** The number of rows that stay; -1 if one has no typed value. */
  private int copy(long[] values, int size) {
    long[] bound = out.own(0).reserve(value.encoding(), size);
    int[] origins = out.origins(size);
    long dropped = dropsNulls ? Encoding.NULL : Encoding.OTHER;
    int kept = 0;
    for (int row = 0; row < size; row++) {
      if (values[row] == Encoding.OTHER) {
        return -1;
      }
      bound[kept] = values[row];
      origins[kept] = row;
      kept += values[row] == dropped ? 0 : 1;
    }
    return kept;
  }
}
