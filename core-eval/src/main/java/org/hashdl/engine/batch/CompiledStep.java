package org.hashdl.engine.batch;

import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.plan.Step;
import org.jspecify.annotations.Nullable;

/**
 * A step in the form that takes one row at a time.
 *
 * @param evaluator for a filter or a binding, its expression
 * @param reads the slots that it may read
 * @param binds the slots that it fills
 * @param errors where it puts errors off
 */
public record CompiledStep(
    Step step,
    Rows rows,
    @Nullable Evaluator evaluator,
    int[] reads,
    int[] binds,
    DeferredError[] errors) {
  void forgetErrors() {
    for (DeferredError error : errors) {
      error.set(null);
    }
  }
}
