package org.hashdl.check.gql;

import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.Pattern;

/**
 * {@code unchecked-seam}: edges are compared within each iteration of a group, but never across
 * two.
 */
final class UncheckedSeams {
  private UncheckedSeams() {}

  static void check(Facts facts) {
    for (Facts.MatchSite site : facts.matches) {
      List<Seam> seams = site.pattern().collapse() ? List.of() : Seam.in(site.pattern());
      List<Diagnostic.Fix> fixes =
          seams.isEmpty() ? List.of() : CollapseRewrite.fixes(site.pattern(), seams, facts);
      for (Seam seam : seams) {
        Diagnostic warning = warning(seam, facts);
        for (Diagnostic.Fix fix : fixes) {
          warning = warning.withFix(fix.title(), fix.edits());
        }
        facts.report(warning);
      }
    }
  }

  private static Diagnostic warning(Seam seam, Facts facts) {
    String message =
        "%s and %s are compared within each iteration, but nothing is checked from one iteration to the next"
            .formatted(shown(seam.first(), facts), shown(seam.second(), facts));
    return facts
        .at(Code.UNCHECKED_SEAM, seam.comparison(), message)
        .withLabel("holds for edges 1 and 2, and for 3 and 4, but not for 2 and 3")
        .withHelp(
            "as it is, 11, 12, 1, 2 would pass as increasing. With `MATCH COLLAPSE`, `(-[x]->()-[y]-> WHERE …)+` makes each iteration's last edge the next one's first");
  }

  private static String shown(Pattern.Edge edge, Facts facts) {
    Name variable = edge.filler().variable();
    return facts.code(variable == null ? edge.span() : variable.span());
  }
}
