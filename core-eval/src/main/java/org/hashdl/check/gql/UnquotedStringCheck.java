package org.hashdl.check.gql;

import java.util.List;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.PathPattern;
import org.hashdl.syntax.gql.Pattern;

/**
 * {@code unquoted-string}: a label without its colon, which makes it a variable that nothing reads.
 */
record UnquotedStringCheck(Facts model) {
  void run() {
    for (Facts.MatchSite site : model.matches) {
      for (PathPattern path : site.pattern().paths()) {
        for (Pattern.Atom atom : Patterns.atoms(path.body())) {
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
    List<Mention.Variable> uses =
        model.mentions(Mention.Variable.class).stream()
            .filter(use -> use.name().text().equals(name.text()))
            .toList();
    Binding binding = uses.size() == 1 ? uses.get(0).binding() : null;
    if (binding == null
        || model.bindings.values().stream().anyMatch(binding::isSameVariable)
        || model.mentions(Mention.Origin.class).stream()
            .anyMatch(origin -> origin.name().text().equals(name.text()))) {
      return false;
    }
    Typing one = binding.degree().isList() ? binding.type().items() : binding.type();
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
