package org.hashdl.features;

import java.util.List;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** The quick fixes of a diagnostic: its own, and for a warning a comment that silences it. */
public final class QuickFixes {
  /** How the title of the silencing fix begins. */
  public static final String IGNORE = "Ignore ";

  private QuickFixes() {}

  public static List<Diagnostic.Fix> of(Diagnostic diagnostic) {
    // A warning about a data file or about a construct that fails when run is better left in sight.
    if (diagnostic.severity() != Severity.WARNING
        || diagnostic.code() == Code.UNREADABLE_INPUT
        || diagnostic.code() == Code.UNSUPPORTED) {
      return diagnostic.fixes();
    }
    SourceFile source = diagnostic.location().file();
    Span line =
        source.lines().lineSpan(source.lines().lineOf(diagnostic.location().span().start()));
    String text = source.text(line);
    String indentation = text.substring(0, text.length() - text.stripLeading().length());
    String code = diagnostic.code().id();
    String marker = "// hashdl-ignore ";
    int first = source.lines().lineOf(line.start());
    Span above = source.lines().lineSpan(Math.max(first - 1, 0));
    // A comment reaches only the next line, so a second code must join the first.
    Diagnostic.Edit comment =
        first > 0 && source.text(above).strip().matches(marker + "[-a-z, ]+")
            ? new Diagnostic.Edit(new Span(above.end(), above.end()), ", " + code)
            : new Diagnostic.Edit(
                new Span(line.start(), line.start()), indentation + marker + code + "\n");
    return diagnostic
        .withFix(IGNORE + Wording.code(code) + " in this line", List.of(comment))
        .fixes();
  }
}
