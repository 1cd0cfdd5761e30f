package org.hashdl.engine.batch;

import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Scope;

/** Passes a batch on as it is, since a row with a deferred error is never in one. */
final class ConfirmStage extends Stage {
  ConfirmStage(CompiledStep compiled, Scope scope, Batch in) {
    super(compiled, scope, in);
  }

  @Override
  boolean push(Batch in, Downstream next) {
    return emitAll(next);
  }
}
