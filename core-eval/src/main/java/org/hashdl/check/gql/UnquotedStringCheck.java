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
final class UnquotedStringCheck {
  private UnquotedStringCheck() {}

  static void check(Facts facts) {
    for (Facts.MatchSite site : facts.matches) {
      for (PathPattern path : site.pattern().paths()) {
        for (Pattern part : path.body().flattened()) {
          if (part instanceof Pattern.Atom atom && atom.filler().labels().names().isEmpty()) {
            Name name = atom.filler().variable();
            if (name != null
                && site.schema().labels(atom.kind()).contains(name.text())
                && isMeantAsLabel(name, facts)) {
              facts.warn(warning(name, facts));
            }
          }
        }
      }
    }
  }

  /** Whether it stands nowhere else, and matches elements without the label of its name. */
  private static boolean isMeantAsLabel(Name name, Facts facts) {
    List<Mention.Variable> uses =
        facts.mentions(Mention.Variable.class).stream()
            .filter(use -> use.name().text().equals(name.text()))
            .toList();
    Binding binding = uses.size() == 1 ? uses.get(0).binding() : null;
    if (binding == null
        || facts.bindings.values().stream().anyMatch(binding::isSameVariable)
        || facts.mentions(Mention.Origin.class).stream()
            .anyMatch(origin -> origin.name().text().equals(name.text()))) {
      return false;
    }
    Typing one = binding.degree().isList() ? binding.type().items() : binding.type();
    return one.shapes().stream().anyMatch(shape -> !shape.labels().contains(name.text()));
  }

  private static Diagnostic warning(Name name, Facts facts) {
    String label = ":" + facts.source.text(name.span());
    return facts
        .at(
            Code.UNQUOTED_STRING,
            name.span(),
            Wording.code(name.text()) + " is a new variable, so it matches anything")
        .withHelp("a name is a variable; for a label, write " + Wording.code(label))
        .withFix(
            "Change to the label " + Wording.code(label),
            List.of(new Diagnostic.Edit(name.span(), label)));
  }
}
