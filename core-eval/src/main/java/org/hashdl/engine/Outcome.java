package org.hashdl.engine;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Graph;
import org.hashdl.source.Location;
import org.jspecify.annotations.Nullable;

/**
 * What a run gave.
 *
 * @param results of the queries that finished
 * @param diagnostics warnings, and the error that ended the run if one did
 * @param graph the final graph, if it was wanted and the run succeeded
 * @param profile in source order; empty unless it was asked for
 */
public record Outcome(
    List<QueryResult> results,
    List<Diagnostic> diagnostics,
    @Nullable Graph graph,
    List<Measurement> profile) {
  /**
   * The work of one rule, update or query.
   *
   * @param rows how many it gave; for a rule, before duplicates are removed
   * @param nanos its own time, without that of the predicates that it calls
   * @param steps the same for each of its steps, whose times are part of its own
   */
  public record Measurement(
      Location location, String title, long rows, long nanos, List<Measurement> steps) {
    public Measurement(Location location, String title, long rows, long nanos) {
      this(location, title, rows, nanos, List.of());
    }
  }

  public Outcome(List<QueryResult> results, List<Diagnostic> diagnostics, @Nullable Graph graph) {
    this(results, diagnostics, graph, List.of());
  }

  public boolean failed() {
    return diagnostics.stream().anyMatch(Diagnostic::isError);
  }
}
