package org.hashdl.formats.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.hashdl.diagnostic.Diagnostic;

/** The ways to print diagnostics. */
public enum DiagnosticFormat {
  TEXT,
  JSON,
  SARIF,
  GITHUB;

  /** Writes diagnostics; {@code colour} allows terminal colours in {@link #TEXT}. */
  public void write(List<Diagnostic> diagnostics, boolean colour, Writer out) throws IOException {
    switch (this) {
      case TEXT -> {
        for (int i = 0; i < diagnostics.size(); i++) {
          out.write((i == 0 ? "" : "\n") + DiagnosticRenderer.render(diagnostics.get(i), colour));
        }
      }
      case JSON -> JsonReport.diagnostics(diagnostics, out);
      case SARIF -> SarifReport.write(diagnostics, code -> Optional.empty(), out);
      case GITHUB -> {
        for (Diagnostic diagnostic : diagnostics) {
          out.write(GithubAnnotation.of(diagnostic) + "\n");
        }
      }
    }
  }

  /** The message and then the help, for a reader that has one place for both. */
  public static String fullMessage(Diagnostic diagnostic) {
    return diagnostic.message() + (diagnostic.help() == null ? "" : "\nhelp: " + diagnostic.help());
  }
}
