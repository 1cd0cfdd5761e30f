package org.hashdl.check.gql;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.check.SchemaChecks;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Location;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Keywords;
import org.hashdl.value.ValueType;

/** {@code unknown-label}, {@code unknown-property} and {@code incomparable}. */
final class SchemaWarnings {
  private static final SchemaChecks CHECKS = new SchemaChecks(Keywords::quoteName);

  private SchemaWarnings() {}

  static void check(Facts facts) {
    List<Span> mismatches =
        facts.diagnostics.stream()
            .filter(found -> found.code() == Code.TYPE_MISMATCH)
            .map(found -> found.location().span())
            .toList();
    List<Diagnostic> found = new ArrayList<>();
    for (Mention mention : facts.mentions) {
      Location at = facts.source.at(mention.name().span());
      String name = mention.name().text();
      if (mention instanceof Mention.Label label && !label.given()) {
        CHECKS.label(label.schema(), label.kind(), name, at).ifPresent(found::add);
      } else if (mention instanceof Mention.Key key
          && key.read()
          && key.owner().is(ValueType.ELEMENT)) {
        CHECKS
            .key(key.owner().shapes(), name, at)
            .map(warning -> aboutEnds(warning, key))
            .ifPresent(found::add);
      }
    }
    for (Facts.Compared pair : facts.comparisons) {
      boolean written = pair.left().start() < pair.left().end();
      if (written && !mismatches.contains(pair.left()) && !mismatches.contains(pair.right())) {
        SchemaChecks.comparable(
                facts.source.at(pair.left()),
                pair.leftType().types(),
                facts.source.at(pair.right()),
                pair.rightType().types())
            .ifPresent(found::add);
      }
    }
    found.stream()
        .filter(warning -> warning.location().span().start() < facts.schemaKnownUntil)
        .forEach(facts::report);
  }

  private static Diagnostic aboutEnds(Diagnostic warning, Mention.Key key) {
    boolean end = key.name().text().equals("source") || key.name().text().equals("destination");
    return end && key.owner().kind() == ElementKind.EDGE
        ? warning.withHelp(
            "it means an end of the edge only after `@` and in `CREATE`; elsewhere, name the node in the pattern")
        : warning;
  }
}
