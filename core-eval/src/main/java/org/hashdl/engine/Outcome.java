package org.hashdl.engine;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * What a run gave.
 *
 * @param results of the queries that finished
 * @param diagnostics warnings, and the error that ended the run if one did
 * @param graph the final graph, if it was wanted and the run succeeded
 */
public record Outcome(
    List<QueryResult> results, List<Diagnostic> diagnostics, @Nullable Graph graph) {
  public boolean failed() {
    return diagnostics.stream().anyMatch(Diagnostic::isError);
  }
}
