package org.hashdl.check.gql;

import org.hashdl.check.SchemaChecks;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Location;
import org.hashdl.syntax.gql.Keywords;
import org.hashdl.value.ValueType;

/** {@code unknown-label} and {@code unknown-property}. */
final class SchemaWarnings {
  private static final SchemaChecks CHECKS = new SchemaChecks(Keywords::quoteName);

  private SchemaWarnings() {}

  static void check(Facts facts) {
    for (Mention mention : facts.mentions) {
      Location at = facts.source.at(mention.name().span());
      String name = mention.name().text();
      if (mention instanceof Mention.Label label && !label.given()) {
        CHECKS.label(label.schema(), label.kind(), name, at).ifPresent(facts::warn);
      } else if (mention instanceof Mention.Key key
          && key.read()
          && key.owner().is(ValueType.ELEMENT)) {
        CHECKS
            .key(key.schema(), key.owner().shapes(), name, at)
            .map(warning -> aboutEnds(warning, key))
            .ifPresent(facts::warn);
      }
    }
  }

  private static Diagnostic aboutEnds(Diagnostic warning, Mention.Key key) {
    boolean end = key.name().text().equals("source") || key.name().text().equals("destination");
    return end && key.owner().kind() == ElementKind.EDGE
        ? warning.withHelp(
            "it means an end of the edge only after `@` and in `CREATE`; elsewhere, name the node in the pattern")
        : warning;
  }
}
