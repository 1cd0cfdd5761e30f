package org.hashdl.engine.runtime;

import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** A compiled expression. It reads its variables from the frame it was compiled for. */
@FunctionalInterface
public interface Evaluator {
  Value evaluate();

  /** For an index, which only saves work: null on an error, which the exact filter will raise. */
  default @Nullable Value evaluateOrNull() {
    try {
      return evaluate();
    } catch (DiagnosticException failure) {
      return null;
    }
  }
}
