package org.hashdl.check.gql.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;

/**
 * {@code boundary-as-list}: the start or end variable of an {@code ACCUMULATE} pattern is also
 * declared inside it.
 */
record BoundaryAsListCheck(QueryModel model) {
  void run() {
    for (QueryModel.MatchSite site : model.matches) {
      site.pattern().paths().stream().filter(PathPattern::accumulate).forEach(path -> check(path));
    }
  }

  private void check(PathPattern path) {
    List<PathExpr.Element> boundaries = PatternVariables.boundaries(path.body());
    Map<String, PathExpr.Element> unreported = new HashMap<>();
    for (PathExpr.Element boundary : boundaries) {
      if (boundary.filler().variable() != null) {
        unreported.putIfAbsent(boundary.filler().variable().text(), boundary);
      }
    }
    for (PathExpr part : path.body().flattened()) {
      if (part instanceof PathExpr.Element atom
          && atom.filler().variable() != null
          && !boundaries.contains(atom)) {
        Name mark = atom.filler().variable();
        PathExpr.Element boundary = unreported.remove(mark.text());
        // Between a node and an edge the mistake is `boundary-type`.
        if (boundary != null && boundary.kind() == atom.kind()) {
          String message =
              Wording.code(mark.text())
                  + " is a boundary of this pattern, so it cannot collect a list inside it too";
          Diagnostic error =
              model.diagnostic(
                  Code.BOUNDARY_AS_LIST,
                  mark.span(),
                  message,
                  "give it another name here; a `WHERE` inside the pattern can compare the two");
          model.report(error.withRelated(boundary.span(), "this makes it a boundary"));
        }
      }
    }
  }
}
