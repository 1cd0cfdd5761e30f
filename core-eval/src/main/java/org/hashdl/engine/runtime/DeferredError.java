package org.hashdl.engine.runtime;

import java.util.function.BooleanSupplier;
import org.hashdl.diagnostic.Code;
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

  public boolean isSet() {
    return error != null;
  }

  public static boolean anyOf(DeferredError[] errors) {
    for (DeferredError deferred : errors) {
      if (deferred.error != null) {
        return true;
      }
    }
    return false;
  }

  /** Runs an action for other rows than the current one, which have none of its errors. */
  public static boolean without(DeferredError[] errors, BooleanSupplier action) {
    @Nullable DiagnosticException[] met = new DiagnosticException[errors.length];
    for (int i = 0; i < errors.length; i++) {
      met[i] = errors[i].error;
      errors[i].error = null;
    }
    boolean result = action.getAsBoolean();
    for (int i = 0; i < errors.length; i++) {
      errors[i].error = met[i];
    }
    return result;
  }

  public static void raiseAny(DeferredError[] errors) {
    DiagnosticException chosen = null;
    for (DeferredError deferred : errors) {
      chosen = deferred.error == null ? chosen : toReport(chosen, deferred.error);
    }
    if (chosen != null) {
      throw chosen;
    }
  }

  /**
   * Of two errors in one row the earlier, unless the later is that of a condition which could not
   * be finished: that one might have ruled the row out.
   */
  public static DiagnosticException toReport(
      @Nullable DiagnosticException earlier, DiagnosticException later) {
    return (earlier == null || later.diagnostic().code() == Code.INFINITE_RESULT) ? later : earlier;
  }
}
