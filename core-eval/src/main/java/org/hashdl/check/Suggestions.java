package org.hashdl.check;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.Span;

/** Builds quick fixes that replace a span with suggested text. */
public final class Suggestions {
  private Suggestions() {}

  /** Adds the fix "Change to `replacement`". */
  public static Diagnostic change(Diagnostic found, Span span, String replacement) {
    return found.withFix("Change to " + Wording.code(replacement), span, replacement);
  }

  /** Adds "did you mean" and its fix, for the diagnostic's own range. */
  public static Diagnostic suggest(Diagnostic found, String replacement) {
    return suggest(found, found.location().span(), replacement);
  }

  public static Diagnostic suggest(Diagnostic found, Span span, String replacement) {
    return change(found, span, replacement)
        .withHelp("did you mean " + Wording.code(replacement) + "?");
  }

  /** The same finding with other fixes, and maybe at another place. */
  public static Diagnostic with(Diagnostic found, Location at, List<Diagnostic.Fix> fixes) {
    return new Diagnostic(
        found.code(),
        found.severity(),
        at,
        found.message(),
        found.label(),
        found.help(),
        found.related(),
        fixes);
  }

  /** Suggests a replacement in place of the advice that a diagnostic has. */
  public static Diagnostic instead(Diagnostic found, Span span, String replacement) {
    return suggest(with(found, found.location(), List.of()), span, replacement);
  }
}
