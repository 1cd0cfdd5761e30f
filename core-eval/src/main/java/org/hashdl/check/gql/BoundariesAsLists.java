package org.hashdl.check.gql;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.PathPattern;
import org.hashdl.syntax.gql.Pattern;
import org.hashdl.syntax.gql.PatternVariables;

/**
 * {@code boundary-as-list}: a boundary variable of an {@code ACCUMULATE} pattern also marks its
 * inside.
 */
record BoundariesAsLists(Facts model) {
  void run() {
    for (Facts.MatchSite site : model.matches) {
      site.pattern().paths().stream().filter(PathPattern::accumulate).forEach(path -> check(path));
    }
  }

  private void check(PathPattern path) {
    List<Pattern.Atom> boundaries = PatternVariables.boundaries(path.body());
    Map<String, Pattern.Atom> unreported = new HashMap<>();
    for (Pattern.Atom boundary : boundaries) {
      if (boundary.filler().variable() != null) {
        unreported.putIfAbsent(boundary.filler().variable().text(), boundary);
      }
    }
    for (Pattern part : path.body().flattened()) {
      if (part instanceof Pattern.Atom atom
          && atom.filler().variable() != null
          && !boundaries.contains(atom)) {
        Name mark = atom.filler().variable();
        Pattern.Atom boundary = unreported.remove(mark.text());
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
