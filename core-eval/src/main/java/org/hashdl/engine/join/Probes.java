package org.hashdl.engine.join;

import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.expr.Evaluator;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Evaluates what an index is asked for. */
final class Probes {
  private Probes() {}

  /** Null if it fails. An index only saves work, so the error is for the exact filter to raise. */
  static @Nullable Value valueOrNull(Evaluator evaluator) {
    try {
      return evaluator.evaluate();
    } catch (DiagnosticException failure) {
      return null;
    }
  }
}
