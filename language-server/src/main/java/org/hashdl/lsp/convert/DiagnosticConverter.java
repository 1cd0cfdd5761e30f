package org.hashdl.lsp.convert;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.formats.report.DiagnosticFormat;
import org.hashdl.index.Document;
import org.hashdl.index.Workspace;
import org.hashdl.source.Location;
import org.hashdl.source.Span;

/** Converts a document's diagnostics to LSP's. One located in another file is shown on line 1. */
public record DiagnosticConverter(Workspace workspace, Document document) {
  public org.eclipse.lsp4j.Diagnostic convert(Diagnostic diagnostic) {
    Location at = diagnostic.location();
    List<Diagnostic.Related> related = new ArrayList<>(diagnostic.related());
    String message = DiagnosticFormat.fullMessage(diagnostic);
    if (!isHere(at)) {
      related.add(0, new Diagnostic.Related(at, diagnostic.message()));
      boolean named = message.contains(at.file().name());
      message = (named ? "" : "in `" + at.file().name() + "`, line " + at.line() + ": ") + message;
    }
    Span span = isHere(at) ? at.span() : document.source().lines().lineSpan(0);
    var converted =
        new org.eclipse.lsp4j.Diagnostic(
            Positions.range(document.source(), span),
            message,
            severity(diagnostic.severity()),
            "hashdl",
            diagnostic.code().id());
    if (!related.isEmpty()) {
      converted.setRelatedInformation(related.stream().map(this::convert).toList());
    }
    if (diagnostic.code() == Code.UNUSED_VARIABLE || diagnostic.code() == Code.UNUSED_PREDICATE) {
      converted.setTags(List.of(DiagnosticTag.Unnecessary));
    }
    return converted;
  }

  public boolean isHere(Location location) {
    return location.file().equals(document.source());
  }

  private DiagnosticRelatedInformation convert(Diagnostic.Related related) {
    Location at = related.location();
    Path path = at.file().path();
    String uri = path == null || isHere(at) ? document.uri() : workspace.uriOf(path);
    return new DiagnosticRelatedInformation(
        new org.eclipse.lsp4j.Location(uri, Positions.range(at.file(), at.span())),
        related.message());
  }

  private static DiagnosticSeverity severity(Severity severity) {
    return switch (severity) {
      case ERROR -> DiagnosticSeverity.Error;
      case WARNING -> DiagnosticSeverity.Warning;
      case INFO -> DiagnosticSeverity.Information;
      case HINT -> DiagnosticSeverity.Hint;
    };
  }
}
