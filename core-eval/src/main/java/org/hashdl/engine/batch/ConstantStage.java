package org.hashdl.engine.batch;

import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Scope;

/** Binds a constant. It stays in the frame, and so is the same for all rows. */
final class ConstantStage extends Stage {
  ConstantStage(CompiledStep compiled, Scope scope, Batch in) {
    super(
        new CompiledStep(
            compiled.step(), compiled.rows(), null, new int[0], new int[0], compiled.errors()),
        scope,
        in);
  }

  @Override
  boolean push(Batch in, Downstream next) {
    return step.rows().forEach(() -> emitAll(next));
  }
}
