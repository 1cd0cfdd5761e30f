package org.hashdl.engine.batch;

import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;

/** Gives a variable of a batch a second name. */
final class CopyStage extends Stage {
  private final int from;

  CopyStage(CompiledStep compiled, Scope scope, Batch in) {
    super(compiled, scope, in);
    from = compiled.reads()[0];
  }

  @Override
  boolean push(Batch in, Downstream next) {
    Vector values = in.vector(from);
    if (values == null) {
      return super.push(in, next);
    }
    int[] origins = out.origins(in.size());
    for (int row = 0; row < in.size(); row++) {
      origins[row] = row;
    }
    out.own(0).gather(values, origins, in.size());
    return emit(in.size(), next);
  }
}
