package org.hashdl.engine;

import org.hashdl.diagnostic.DiagnosticException;
import org.jspecify.annotations.Nullable;

/** The error that a step has met in the current row, to be raised if the row passes all others. */
public final class DeferredError {
  private @Nullable DiagnosticException error;

  /** Sets the current row's error; null if it has none. */
  public void set(@Nullable DiagnosticException met) {
    error = met;
  }

  void raise() {
    if (error != null) {
      throw error;
    }
  }
}
