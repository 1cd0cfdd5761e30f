package org.hashdl.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.hashdl.api.Hashdl;
import org.hashdl.api.Request;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;
import org.hashdl.formats.report.ProfileReport;
import org.hashdl.formats.report.ResultFormat;
import org.hashdl.formats.typing.JsonValueParser;
import org.hashdl.graph.Graph;
import org.hashdl.lower.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hashdl run}. */
@Command(
    name = "run",
    description = "Run a program and print the result of each query.",
    sortOptions = false)
final class RunCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The program, or - for standard input.")
  String file = "";

  @Mixin ProgramOptions options = new ProgramOptions();

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "The value of $NAME: JSON if it parses, else a string.")
  List<String> parameters = new ArrayList<>();

  @Option(
      names = "--show",
      paramLabel = "PREDICATE",
      description = "Print this predicate's rows in place of the queries.")
  List<String> shown = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the final graph as .json, .graphml, or a .csv folder for neo4j-admin.")
  @Nullable String output;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json, jsonl, csv or count.")
  ResultFormat format = ResultFormat.TABLE;

  @Option(
      names = "--limit",
      paramLabel = "ROWS",
      description = "Stop each query after this many rows.")
  long limit = Long.MAX_VALUE;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Give up after this long.")
  @Nullable Double timeout;

  @Option(
      names = "--profile",
      description = "Print the rows and the time of each rule and query to standard error.")
  boolean profile;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    GraphOutput target = GraphOutput.of(output);
    Request request = target == null ? request() : request().withGraph();
    Hashdl hashdl = new Hashdl();
    Outcome outcome = LoadProgressLine.during(hashdl, terminal, () -> hashdl.run(request));
    Graph graph = outcome.graph();
    boolean written = target == null || (graph != null && target.write(graph, terminal));
    int status = outcome.failed() || !written ? HashdlCommand.FAILURE : HashdlCommand.SUCCESS;
    terminal.writeResults(status, out -> format.write(outcome, out));
    if (format != ResultFormat.JSON) {
      terminal.report(outcome.diagnostics());
    }
    for (QueryResult result : outcome.results()) {
      if (result.truncated() && format != ResultFormat.JSON && format != ResultFormat.TABLE) {
        terminal.err.println(
            "hashdl: the query in line "
                + result.location().line()
                + " has more rows than --limit "
                + limit);
      }
    }
    ProfileReport.table(outcome.profile(), terminal.err);
    return status;
  }

  private Request request() throws IOException {
    if (limit < 0) {
      throw new UsageException("--limit cannot be negative");
    }
    PathArguments arguments = new PathArguments(terminal);
    Request request =
        arguments
            .program(file, options.language())
            .graphs(arguments.graphs(options.graphs))
            .rowLimit(limit);
    for (String parameter : parameters) {
      int equals = parameter.indexOf('=');
      int start = parameter.startsWith("$") ? 1 : 0;
      if (equals <= start) {
        throw new UsageException("--param takes NAME=VALUE, not `" + parameter + "`");
      }
      request.parameter(
          parameter.substring(start, equals),
          JsonValueParser.parseOrText(parameter.substring(equals + 1)));
    }
    if (timeout != null) {
      if (timeout <= 0 || timeout.isNaN()) {
        throw new UsageException("--timeout must be more than 0 seconds");
      }
      request.timeout(Duration.ofNanos(Math.round(timeout * 1e9)));
    }
    if (profile) {
      request.profiled();
    }
    if (!shown.isEmpty()) {
      request.selection(new Selection.Predicates(shown));
    }
    return format == ResultFormat.COUNT ? request.countOnly() : request;
  }
}
