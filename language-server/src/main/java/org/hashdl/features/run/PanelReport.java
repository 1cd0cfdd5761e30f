package org.hashdl.features.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that a results panel shows of one run. Lines count from 1. */
public record PanelReport(List<Result> results, List<Stage> stages, List<Failure> errors) {
  /** The answer to one query, and the subgraph of the elements in it. */
  public record Result(
      int line,
      List<String> columns,
      boolean truncated,
      List<List<PanelCell>> rows,
      Subgraph picture) {}

  /**
   * A graph that the run read or built, with its true size.
   *
   * @param line of the statement that made it; null for a graph as it was read
   */
  public record Stage(@Nullable Integer line, int nodeCount, int edgeCount, Subgraph picture) {}

  /** An error that kept the run from starting, or ended it. */
  public record Failure(String file, int line, String code, String message) {}
}
