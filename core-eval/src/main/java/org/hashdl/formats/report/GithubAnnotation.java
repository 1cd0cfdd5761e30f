package org.hashdl.formats.report;

import org.hashdl.diagnostic.Diagnostic;

/** The workflow command that makes GitHub Actions show a diagnostic at its place. */
final class GithubAnnotation {
  private GithubAnnotation() {}

  static String of(Diagnostic diagnostic) {
    Position start = Position.start(diagnostic.location());
    Position end = Position.end(diagnostic.location());
    String level =
        switch (diagnostic.severity()) {
          case ERROR -> "error";
          case WARNING -> "warning";
          case INFO, HINT -> "notice";
        };
    // GitHub takes columns only for an annotation on one line.
    String columns =
        start.line() == end.line() ? ",col=" + start.column() + ",endColumn=" + end.column() : "";
    String file =
        escaped(Position.inCheckout(diagnostic.location().file()))
            .replace(":", "%3A")
            .replace(",", "%2C");
    return "::"
        + level
        + " file="
        + file
        + ",line="
        + start.line()
        + ",endLine="
        + end.line()
        + columns
        + ",title="
        + diagnostic.code().id()
        + "::"
        + escaped(DiagnosticFormat.fullMessage(diagnostic));
  }

  private static String escaped(String text) {
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
  }
}
