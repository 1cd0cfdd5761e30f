package org.hashdl.check;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** Collects the diagnostics of one query or rule body, and quotes its source text for them. */
public abstract class DiagnosticSink {
  public final SourceFile source;
  public final List<Diagnostic> diagnostics = new ArrayList<>();

  protected DiagnosticSink(SourceFile source) {
    this.source = source;
  }

  public Location at(Span span) {
    return source.at(span);
  }

  public String text(Span span) {
    return source.text(span);
  }

  /** The text of a span, as code in a message. */
  public String code(Span span) {
    return Wording.code(text(span));
  }

  public Diagnostic diagnostic(Code code, Span span, String message) {
    return Diagnostic.of(code, at(span), message);
  }

  public Diagnostic diagnostic(Code code, Span span, String message, String help) {
    return diagnostic(code, span, message).withHelp(help);
  }

  public void report(Code code, Span span, String message, String help) {
    report(diagnostic(code, span, message, help));
  }

  public void report(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
  }
}
