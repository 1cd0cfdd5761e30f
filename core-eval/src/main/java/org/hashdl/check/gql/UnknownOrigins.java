package org.hashdl.check.gql;

import java.util.HashSet;
import java.util.Set;
import org.hashdl.check.Nearest;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.gql.Keywords;
import org.hashdl.syntax.gql.Name;

/**
 * {@code unknown-origin}: {@code n@v}, where no earlier {@code CREATE} clause had a variable {@code
 * v}.
 */
final class UnknownOrigins {
  private UnknownOrigins() {}

  static void check(Facts facts) {
    Set<String> reported = new HashSet<>();
    for (Mention.Origin origin : facts.mentions(Mention.Origin.class)) {
      Name name = origin.name();
      if (origin.known().contains(name.text())
          || name.span().start() >= facts.schemaKnownUntil
          || !reported.add(name.text())) {
        continue;
      }
      Diagnostic unknown =
          facts.at(
              Code.UNKNOWN_ORIGIN,
              name.span(),
              "no earlier `CREATE` clause had a variable " + Wording.code(name.text()));
      String help =
          origin.known().isEmpty()
              ? "`n@v` reads the row from which `CREATE NODE` or `CREATE EDGE` made `n`; a property is `n.key`"
              : "they had " + Wording.codes(origin.known());
      facts.report(
          Nearest.to(name.text(), origin.known())
              .map(nearest -> Nearest.suggest(unknown, Keywords.quoteVariable(nearest)))
              .orElse(unknown.withHelp(help)));
    }
  }
}
