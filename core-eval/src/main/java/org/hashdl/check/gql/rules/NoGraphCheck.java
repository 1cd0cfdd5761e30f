package org.hashdl.check.gql.rules;

import java.util.List;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.gql.ast.GraphPattern;

/** {@code no-graph}: a pattern is matched while no graph is in use, so it matches nothing. */
public record NoGraphCheck(QueryModel model) {
  void run() {
    for (GraphPattern pattern : model.withoutGraph) {
      model.warn(
          model.diagnostic(
              Code.NO_GRAPH,
              pattern.paths().get(0).span(),
              "no graph is in use, so this matches nothing",
              "name one first, as in `USE \"graph.csv\"`, or pass `--graph`, or set `defaultGraph` in `hashdl.json`"));
    }
  }

  /** One {@code USE} mends the whole file, so only the first place is reported. */
  public static void keepFirst(List<Diagnostic> sorted) {
    sorted.stream()
        .filter(found -> found.code() == Code.NO_GRAPH)
        .findFirst()
        .ifPresent(
            first ->
                sorted.removeIf(found -> found.code() == Code.NO_GRAPH && !found.equals(first)));
  }
}
