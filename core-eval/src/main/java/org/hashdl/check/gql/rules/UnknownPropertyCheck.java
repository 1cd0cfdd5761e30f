package org.hashdl.check.gql.rules;

import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.value.ValueType;

/** {@code unknown-property}: no element that can stand here has a key that is read. */
record UnknownPropertyCheck(QueryModel model) {
  void run() {
    for (NameRef.Key key : model.names(NameRef.Key.class)) {
      if (key.read() && key.owner().is(ValueType.ELEMENT)) {
        UnknownLabelCheck.CHECKS
            .key(key.schema(), key.owner().shapes(), key.name().text(), model.at(key.name().span()))
            .map(warning -> aboutEnds(warning, key))
            .ifPresent(model::warn);
      }
    }
  }

  private static Diagnostic aboutEnds(Diagnostic warning, NameRef.Key key) {
    boolean end = key.name().text().equals("source") || key.name().text().equals("destination");
    return end && key.owner().kind() == ElementKind.EDGE
        ? warning.withHelp(
            "it means an end of the edge only after `@` and in `CREATE`; elsewhere, name the node in the pattern")
        : warning;
  }
}
