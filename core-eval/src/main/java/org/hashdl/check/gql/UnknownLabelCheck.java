package org.hashdl.check.gql;

import org.hashdl.check.SchemaChecks;
import org.hashdl.source.Location;
import org.hashdl.syntax.gql.Keywords;

/** {@code unknown-label}: the graph lacks a label that is looked for. */
record UnknownLabelCheck(Facts model) {
  static final SchemaChecks CHECKS = new SchemaChecks(Keywords::quoteName);

  void run() {
    for (Mention.Label label : model.mentions(Mention.Label.class)) {
      if (!label.given()) {
        Location at = model.at(label.name().span());
        CHECKS.label(label.schema(), label.kind(), label.name().text(), at).ifPresent(model::warn);
      }
    }
  }
}
