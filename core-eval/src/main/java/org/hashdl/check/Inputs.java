package org.hashdl.check;

import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** What a checker may ask about the world outside its text. The checker does no I/O itself. */
public interface Inputs {
  /**
   * The text of an imported file, whose path is relative to the file of {@code at}.
   *
   * @throws DiagnosticException {@code unreadable-input} at {@code at}
   */
  SourceFile imported(String path, Location at);

  /**
   * The schema of a graph, or of a program's result; {@link Schema#UNKNOWN} while it is loading.
   *
   * @param reference the {@code input} or {@code USE}, or null for a program that names no graph
   * @throws DiagnosticException {@code unreadable-input} at the reference
   */
  Schema schema(@Nullable GraphReference reference);

  /**
   * False only if a program that names no graph is known to get none from its caller or settings.
   */
  default boolean hasDefaultGraph() {
    return true;
  }

  Limits limits();

  /** Called now and then; it ends the check by throwing, on cancellation or a timeout. */
  default void checkpoint() {}
}
