package org.hashdl.api;

import java.nio.file.Path;
import java.util.List;
import org.hashdl.engine.Outcome;
import org.hashdl.lower.Selection;
import org.hashdl.source.SourceFile;

/**
 * Checks and runs programs of both languages. Mistakes in programs and data come back as
 * diagnostics, not as exceptions. One instance serves any number of threads, and keeps the graphs
 * that it has read until their files change.
 */
public final class Hashdl {
  private final GraphCache graphs = new GraphCache();

  /** Finds a program's mistakes. It reads the graph for its schema, and runs nothing. */
  public Checked check(Request request) {
    return DeepStack.call(() -> new Session(request, graphs).check());
  }

  /**
   * Checks a program and, if it has no error, runs it.
   *
   * @throws InvalidRequestException if the selection names a predicate that is not there
   */
  public Outcome run(Request request) {
    return DeepStack.call(() -> new Session(request, graphs).run());
  }

  /** Checks a program and describes how it would be run. */
  public Explained explain(Request request) {
    return DeepStack.call(() -> new Session(request, graphs).explain());
  }

  /** The graphs that are being loaded now, for a caller that shows progress. */
  public List<LoadProgress> loads() {
    return graphs.running();
  }

  /** Makes one graph of files, folders, programs and names from {@code hashdl.json}. */
  public Outcome loadGraph(List<String> names, Path directory) {
    // The empty program's result is its input. Its name is what a passed limit is blamed on.
    SourceFile empty = new SourceFile(String.join(" ", names), null, "");
    return run(
        Request.ofSource(empty, Language.DATALOG)
            .directory(directory)
            .graphs(names)
            .selection(new Selection.GraphOnly())
            .withGraph());
  }
}
