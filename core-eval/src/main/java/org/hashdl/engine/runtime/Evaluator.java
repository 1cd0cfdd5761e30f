package org.hashdl.engine.runtime;

import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** A compiled expression. It reads its variables from the frame it was compiled for. */
@FunctionalInterface
public interface Evaluator {
  Value evaluate();

  /** Whether its value is true. */
  default boolean holds() {
    return evaluate() == Value.Bool.TRUE;
  }

  /**
   * Its value in its {@link #encoding}, which makes no object and raises no error. On {@link
   * Encoding#OTHER} the caller has to {@link #evaluate} it.
   */
  default long bits() {
    return Encoding.OTHER;
  }

  /** The {@link #bits()} of each row of a batch, until it is asked again; null if it has none. */
  default long @Nullable [] bits(Batch batch) {
    return null;
  }

  /** That of the latest {@link #bits}. It may change from row to row. */
  default Encoding encoding() {
    return Encoding.BOOLEAN;
  }

  /** For an index, which only saves work: null on an error, which the exact filter will raise. */
  default @Nullable Value evaluateOrNull() {
    try {
      return evaluate();
    } catch (DiagnosticException failure) {
      return null;
    }
  }
}
