package org.hashdl.check.gql.rules;

import java.util.List;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;

/**
 * {@code unquoted-string}: a label without its colon, which makes it a variable that nothing reads.
 */
record UnquotedStringCheck(QueryModel model) {
  void run() {
    for (QueryModel.MatchSite site : model.matches) {
      for (PathPattern path : site.pattern().paths()) {
        for (PathExpr.Element atom : Patterns.atoms(path.body())) {
          Name name = atom.filler().variable();
          if (name != null
              && atom.filler().labels().names().isEmpty()
              && site.schema().labels(atom.kind()).contains(name.text())
              && isMeantAsLabel(name)) {
            model.warn(warning(name));
          }
        }
      }
    }
  }

  /** Whether it stands nowhere else, and matches elements without the label of its name. */
  private boolean isMeantAsLabel(Name name) {
    List<NameRef.Variable> uses =
        model.names(NameRef.Variable.class).stream()
            .filter(use -> use.name().text().equals(name.text()))
            .toList();
    Binding binding = uses.size() == 1 ? uses.get(0).binding() : null;
    if (binding == null
        || model.bindings.values().stream().anyMatch(binding::isSameVariable)
        || model.names(NameRef.Origin.class).stream()
            .anyMatch(origin -> origin.name().text().equals(name.text()))) {
      return false;
    }
    Type one = binding.degree().isList() ? binding.type().items() : binding.type();
    return one.shapes().stream().anyMatch(shape -> !shape.labels().contains(name.text()));
  }

  private Diagnostic warning(Name name) {
    String label = ":" + model.text(name.span());
    Diagnostic warning =
        model.diagnostic(
            Code.UNQUOTED_STRING,
            name.span(),
            Wording.code(name.text()) + " is a new variable, so it matches anything",
            "a name is a variable; for a label, write " + Wording.code(label));
    return warning.withFix("Change to the label " + Wording.code(label), name.span(), label);
  }
}
