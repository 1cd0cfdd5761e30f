package org.hashdl.check.gql.rules;

import java.util.HashSet;
import java.util.Set;
import org.hashdl.check.Spelling;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.lex.Quoting;

/**
 * {@code unknown-origin}: {@code n@v}, where no earlier {@code CREATE} clause had a variable {@code
 * v}.
 */
record UnknownOriginCheck(QueryModel model) {
  void run() {
    Set<String> reported = new HashSet<>();
    for (NameRef.Origin origin : model.names(NameRef.Origin.class)) {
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
          Spelling.nearest(name.text(), origin.known())
              .map(nearest -> Suggestions.suggest(unknown, Quoting.quoteVariable(nearest)))
              .orElse(unknown.withHelp(help)));
    }
  }
}
