package org.hashdl.engine.batch;

import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Scope;

/** Gives a variable of a batch a second name. */
final class CopyStage extends Stage {
  private final int from;

  CopyStage(CompiledStep compiled, Scope scope, Batch in) {
    super(compiled, scope, in);
    from = compiled.reads()[0];
  }

  @Override
  boolean push(Batch in, Downstream next) {
    out.keepAll();
    out.derive(0, from, null);
    return next.push(out);
  }
}
