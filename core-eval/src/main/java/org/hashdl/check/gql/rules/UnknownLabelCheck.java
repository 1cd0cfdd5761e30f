package org.hashdl.check.gql.rules;

import org.hashdl.check.SchemaChecks;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.source.Location;
import org.hashdl.syntax.gql.lex.Quoting;

/** {@code unknown-label}: the graph lacks a label that is looked for. */
record UnknownLabelCheck(QueryModel model) {
  static final SchemaChecks CHECKS = new SchemaChecks(Quoting::quoteName);

  void run() {
    for (NameRef.Label label : model.names(NameRef.Label.class)) {
      if (!label.given()) {
        Location at = model.at(label.name().span());
        CHECKS.label(label.schema(), label.kind(), label.name().text(), at).ifPresent(model::warn);
      }
    }
  }
}
