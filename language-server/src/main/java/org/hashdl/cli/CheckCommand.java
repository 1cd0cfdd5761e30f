package org.hashdl.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.hashdl.api.DiagnosticPages;
import org.hashdl.api.Hashdl;
import org.hashdl.api.Request;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.formats.report.DiagnosticFormat;
import org.hashdl.formats.report.SarifReport;
import org.hashdl.source.Location;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hashdl check}. */
@Command(
    name = "check",
    description = "Report the mistakes in programs without running them.",
    sortOptions = false)
final class CheckCommand implements Callable<Integer> {
  /** The mildest severity that fails the check. */
  enum Threshold {
    ERROR,
    WARNING
  }

  /** What tells diagnostics apart; several programs may report one in a file that they share. */
  private record Identity(@Nullable Path file, int line, Span span, String message) {
    static Identity of(Diagnostic diagnostic) {
      Location at = diagnostic.location();
      return new Identity(at.file().path(), at.line(), at.span(), diagnostic.message());
    }
  }

  private final Terminal terminal;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Programs, folders to search for them, or - for standard input.")
  List<String> paths = new ArrayList<>();

  @Mixin ProgramOptions options = new ProgramOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, sarif or github.")
  DiagnosticFormat format = DiagnosticFormat.TEXT;

  @Option(
      names = "--fail-on",
      paramLabel = "error|warning",
      description = "What makes the exit status 1; by default an error.")
  Threshold threshold = Threshold.ERROR;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    PathArguments arguments = new PathArguments(terminal);
    List<String> programs = ProgramSearch.in(paths);
    List<String> graphs = arguments.graphs(options.graphs);
    Hashdl hashdl = new Hashdl();
    Map<Identity, Diagnostic> found = new LinkedHashMap<>();
    for (String program : programs) {
      Request request = arguments.program(program, options.language()).graphs(graphs);
      LoadProgressLine.during(hashdl, terminal, () -> hashdl.check(request))
          .diagnostics()
          .forEach(diagnostic -> found.putIfAbsent(Identity.of(diagnostic), diagnostic));
    }
    List<Diagnostic> diagnostics = List.copyOf(found.values());
    long errors = count(diagnostics, Severity.ERROR);
    long warnings = count(diagnostics, Severity.WARNING);
    boolean failed = errors > 0 || (threshold == Threshold.WARNING && warnings > 0);
    int status = failed ? HashdlCommand.FAILURE : HashdlCommand.SUCCESS;
    return terminal.writeResults(
        status,
        out -> {
          if (format == DiagnosticFormat.SARIF) {
            SarifReport.write(diagnostics, DiagnosticPages::of, out);
          } else {
            format.write(diagnostics, terminal.colour, out);
          }
          if (format == DiagnosticFormat.TEXT) {
            out.write(diagnostics.isEmpty() ? "" : "\n");
            terminal.note(
                "Checked "
                    + Wording.count(programs.size(), "file")
                    + ": "
                    + Wording.count(errors, "error")
                    + ", "
                    + Wording.count(warnings, "warning"));
          }
        });
  }

  private static long count(List<Diagnostic> diagnostics, Severity severity) {
    return diagnostics.stream().filter(diagnostic -> diagnostic.severity() == severity).count();
  }
}
