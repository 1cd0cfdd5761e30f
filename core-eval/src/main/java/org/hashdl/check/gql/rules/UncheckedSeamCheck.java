package org.hashdl.check.gql.rules;

import java.util.List;
import org.hashdl.check.Suggestions;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.PathExpr;

/**
 * {@code unchecked-seam}: edges are compared within each iteration of a group, but never across
 * two.
 */
record UncheckedSeamCheck(QueryModel model) {
  void run() {
    for (QueryModel.MatchSite site : model.matches) {
      List<Seam> seams = site.pattern().collapse() ? List.of() : Seam.in(site.pattern());
      List<Diagnostic.Fix> fixes =
          seams.isEmpty() ? List.of() : UncheckedSeamFix.fixes(site.pattern(), seams, model);
      for (Seam seam : seams) {
        model.report(Suggestions.with(warning(seam), model.at(seam.comparison()), fixes));
      }
    }
  }

  private Diagnostic warning(Seam seam) {
    String message =
        "%s and %s are compared within each iteration, but nothing is checked from one iteration to the next"
            .formatted(shown(seam.first()), shown(seam.second()));
    Diagnostic warning =
        model.diagnostic(
            Code.UNCHECKED_SEAM,
            seam.comparison(),
            message,
            "as it is, 11, 12, 1, 2 would pass as increasing. With `MATCH COLLAPSE`, `(-[x]->()-[y]-> WHERE …)+` makes each iteration's last edge the next one's first");
    return warning.withLabel("holds for edges 1 and 2, and for 3 and 4, but not for 2 and 3");
  }

  private String shown(PathExpr.Edge edge) {
    Name variable = edge.filler().variable();
    return model.code(variable == null ? edge.span() : variable.span());
  }
}
