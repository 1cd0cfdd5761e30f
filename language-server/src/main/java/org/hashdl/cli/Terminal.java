package org.hashdl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.formats.export.AtomicFile;
import org.hashdl.formats.report.DiagnosticFormat;
import org.hashdl.formats.report.TerminalText;

/** The standard streams, in UTF-8. */
final class Terminal {
  final InputStream in;
  final Writer out;
  final PrintWriter err;
  final boolean colour;

  Terminal(InputStream in, OutputStream out, OutputStream err, boolean colour) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    this.colour = colour;
  }

  /**
   * Writes results, and returns {@code status} even if their reader, such as {@code head}, has
   * left.
   */
  int writeResults(int status, AtomicFile.Content results) throws IOException {
    try {
      results.writeTo(out);
      out.flush();
    } catch (IOException failure) {
      // Java has no type for a closed pipe.
      if (!String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
        throw failure;
      }
    }
    return status;
  }

  /** Writes a line to standard error, after the results so far. */
  void note(String text) throws IOException {
    out.flush();
    err.println(TerminalText.printable(text));
  }

  /** Writes the diagnostics of a run to standard error. Hints are for {@code check}. */
  void report(List<Diagnostic> diagnostics) throws IOException {
    DiagnosticFormat.TEXT.write(
        diagnostics.stream().filter(found -> found.severity() != Severity.HINT).toList(),
        colour,
        err);
    err.flush();
  }
}
