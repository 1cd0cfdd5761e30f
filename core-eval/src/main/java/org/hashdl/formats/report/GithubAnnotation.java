package org.hashdl.formats.report;

import org.hashdl.diagnostic.Diagnostic;

/** The workflow command that makes GitHub Actions show a diagnostic at its place. */
final class GithubAnnotation {
  private GithubAnnotation() {}

  static String of(Diagnostic diagnostic) {
    Region region = Region.of(diagnostic.location());
    String level =
        switch (diagnostic.severity()) {
          case ERROR -> "error";
          case WARNING -> "warning";
          case INFO, HINT -> "notice";
        };
    // GitHub takes columns only for an annotation on one line.
    String columns =
        region.startLine() == region.endLine()
            ? ",col=" + region.startColumn() + ",endColumn=" + region.endColumn()
            : "";
    String file =
        escaped(Region.inCheckout(diagnostic.location().file()))
            .replace(":", "%3A")
            .replace(",", "%2C");
    String message = escaped(DiagnosticFormat.fullMessage(diagnostic));
    return "::%s file=%s,line=%s,endLine=%s%s,title=%s::%s"
        .formatted(
            level,
            file,
            region.startLine(),
            region.endLine(),
            columns,
            diagnostic.code().id(),
            message);
  }

  private static String escaped(String text) {
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
  }
}
