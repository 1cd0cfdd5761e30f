package org.hashdl.engine.runtime;

import org.hashdl.diagnostic.DiagnosticException;
import org.jspecify.annotations.Nullable;

/**
 * An error that a step met in the current row. It is raised only if no other step drops the row.
 */
public final class DeferredError {
  private @Nullable DiagnosticException error;

  /** Sets the current row's error; null if it has none. */
  public void set(@Nullable DiagnosticException met) {
    error = met;
  }

  public static boolean anyOf(DeferredError[] errors) {
    for (DeferredError deferred : errors) {
      if (deferred.error != null) {
        return true;
      }
    }
    return false;
  }

  public void raise() {
    if (error != null) {
      throw error;
    }
  }
}
