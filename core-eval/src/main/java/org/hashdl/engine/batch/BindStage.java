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
    if (values == null || Encoding.anyOther(values, in.size())) {
      return super.push(in, next);
    }
    long[] bound = out.own(0).reserve(value.encoding(), in.size());
    if (!dropsNulls) {
      System.arraycopy(values, 0, bound, 0, in.size());
      return emitAll(next);
    }
    int[] origins = out.origins(in.size());
    int kept = 0;
    for (int row = 0; row < in.size(); row++) {
      bound[kept] = values[row];
      origins[kept] = row;
      kept += values[row] == Encoding.NULL ? 0 : 1;
    }
    return emit(kept, next);
  }
}
