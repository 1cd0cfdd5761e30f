package org.hashdl.check.gql;

import java.util.List;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.Span;

/** Adapts a diagnostic that both languages share to its place in a GQL query. */
final class Findings {
  private Findings() {}

  static Diagnostic moved(Diagnostic found, Span span) {
    return copy(found, found.location().file().at(span), found.message(), found.fixes());
  }

  /** With this fix in place of those that it has. */
  static Diagnostic refixed(Diagnostic found, String title, List<Diagnostic.Edit> edits) {
    return copy(
        found, found.location(), found.message(), List.of(new Diagnostic.Fix(title, edits)));
  }

  /** With the advice to write something else for a part, in place of the advice that it has. */
  static Diagnostic replacing(Diagnostic found, Span part, String replacement) {
    String code = Wording.code(replacement);
    return refixed(found, "Change to " + code, List.of(new Diagnostic.Edit(part, replacement)))
        .withHelp("did you mean " + code + "?");
  }

  private static Diagnostic copy(
      Diagnostic found, Location at, String message, List<Diagnostic.Fix> fixes) {
    return new Diagnostic(
        found.code(),
        found.severity(),
        at,
        message,
        found.label(),
        found.help(),
        found.related(),
        fixes);
  }
}
