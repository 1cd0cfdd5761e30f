package org.hashdl.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.hashdl.api.Hashdl;
import org.hashdl.engine.Outcome;
import org.hashdl.formats.report.GraphReport;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hashdl graph}. */
@Command(
    name = "graph",
    description = "Print the counts and the schema of a graph as it is read, or convert it.",
    sortOptions = false)
final class GraphCommand implements Callable<Integer> {
  /** How the description is printed. */
  enum Format {
    TABLE,
    JSON
  }

  private final Terminal terminal;

  @Parameters(
      paramLabel = "G",
      arity = "1..*",
      description =
          "Files, folders, programs or names, which make one graph; - for standard input.")
  List<String> names = new ArrayList<>();

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
  Format format = Format.TABLE;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the graph as .json, .graphml, or a .csv folder for neo4j-admin.")
  @Nullable String output;

  GraphCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    GraphOutput target = GraphOutput.of(output);
    List<String> graphs = new PathArguments(terminal).graphs(names);
    Hashdl hashdl = new Hashdl();
    Outcome outcome =
        LoadProgressLine.during(hashdl, terminal, () -> hashdl.loadGraph(graphs, Path.of("")));
    Graph graph = outcome.graph();
    boolean done = graph != null && (target == null || target.write(graph, terminal));
    if (format == Format.TABLE) {
      terminal.report(outcome.diagnostics());
    }
    return terminal.writeResults(
        done ? HashdlCommand.SUCCESS : HashdlCommand.FAILURE,
        out -> {
          if (format == Format.JSON) {
            GraphReport.json(graph, outcome.diagnostics(), out);
          } else if (graph != null) {
            GraphReport.text(graph, out);
          }
        });
  }
}
