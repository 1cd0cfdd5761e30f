package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.engine.Outcome;
import org.hashdl.formats.export.AtomicFile;
import org.hashdl.formats.report.DiagnosticFormat;
import org.hashdl.formats.report.ResultFormat;
import org.hashdl.value.ValueText;

/** Runs program text for tests. Paths start from test-workspace. */
public final class Programs {
  public static final Path ROOT =
      Path.of(System.getProperty("hashdl.root", "..")).toAbsolutePath().normalize();
  public static final Path WORKSPACE = ROOT.resolve("test-workspace");
  public static final Hashdl HASHDL = new Hashdl();

  private Programs() {}

  /**
   * A #Datalog program; {@code graphs}, such as {@code graphs/bank.json}, act as {@code --graph}.
   */
  public static Request datalog(String text, String... graphs) {
    return request(text, Language.DATALOG, graphs);
  }

  public static Request gql(String text, String... graphs) {
    return request(text, Language.GQL, graphs);
  }

  /** The last query's rows, each such as {@code a1, "Megan", [t1, t2]}. The run must succeed. */
  public static List<String> rows(Request request) {
    Outcome outcome = HASHDL.run(request);
    assertThat(outcome.failed()).as(() -> text(outcome.diagnostics())).isFalse();
    return outcome.results().get(outcome.results().size() - 1).rows().stream()
        .map(row -> row.stream().map(ValueText::quoted).collect(Collectors.joining(", ")))
        .toList();
  }

  /** The codes of the errors and warnings of checking and then running. */
  public static List<String> codes(Request request) {
    return serious(HASHDL.run(request).diagnostics()).stream()
        .map(found -> found.code().id())
        .toList();
  }

  public static List<Diagnostic> serious(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .filter(found -> found.severity().compareTo(Severity.WARNING) <= 0)
        .toList();
  }

  public static String text(Outcome outcome, ResultFormat format) {
    return written(out -> format.write(outcome, out));
  }

  public static String text(List<Diagnostic> diagnostics) {
    return written(out -> DiagnosticFormat.TEXT.write(diagnostics, false, out));
  }

  static String written(AtomicFile.Content content) {
    StringWriter out = new StringWriter();
    try {
      content.writeTo(out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toString();
  }

  private static Request request(String text, Language language, String... graphs) {
    return Request.ofText(text, language)
        .directory(WORKSPACE)
        .graphs(List.of(graphs))
        .timeout(Duration.ofMinutes(1));
  }
}
