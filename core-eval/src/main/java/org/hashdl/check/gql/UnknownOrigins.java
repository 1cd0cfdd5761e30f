package org.hashdl.check.gql;

import java.util.HashSet;
import java.util.Set;
import org.hashdl.check.Nearest;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.gql.Keywords;
import org.hashdl.syntax.gql.Name;

/**
 * {@code unknown-origin}: {@code n@v}, where no earlier {@code CREATE} clause had a variable {@code
 * v}.
 */
record UnknownOrigins(Facts model) {
  void run() {
    Set<String> reported = new HashSet<>();
    for (Mention.Origin origin : model.mentions(Mention.Origin.class)) {
      Name name = origin.name();
      if (origin.known().contains(name.text())
          || name.span().start() >= model.schemaKnownUntil
          || !reported.add(name.text())) {
        continue;
      }
      Diagnostic unknown =
          model.diagnostic(
              Code.UNKNOWN_ORIGIN,
              name.span(),
              "no earlier `CREATE` clause had a variable " + Wording.code(name.text()));
      String help =
          origin.known().isEmpty()
              ? "`n@v` reads the row from which `CREATE NODE` or `CREATE EDGE` made `n`; a property is `n.key`"
              : "they had " + Wording.codes(origin.known());
      model.report(
          Nearest.to(name.text(), origin.known())
              .map(nearest -> Suggestions.suggest(unknown, Keywords.quoteVariable(nearest)))
              .orElse(unknown.withHelp(help)));
    }
  }
}
