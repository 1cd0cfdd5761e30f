package org.hashdl.check.datalog.rules;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathPattern;

/**
 * {@code no-graph}: a program reads a graph but has none. It is reported once for each file, and
 * never for a file without queries, which is a library and reads its importer's graph.
 */
public final class NoGraphCheck {
  private NoGraphCheck() {}

  /** Takes the clauses of a program that has no graph. */
  public static Optional<Diagnostic> check(SourceFile main, List<ClauseModel> clauses) {
    if (clauses.stream().allMatch(clause -> clause.site().rule() != null)) {
      return Optional.empty();
    }
    return clauses.stream()
        .filter(clause -> clause.site().graph() == 0 && clause.site().source().equals(main))
        .flatMap(clause -> clause.body().literals().stream())
        .filter(NoGraphCheck::readsGraph)
        .map(literal -> literal.formula().span())
        .min(Comparator.comparingInt(span -> span.start()))
        .map(
            span ->
                Diagnostic.of(
                        Code.NO_GRAPH,
                        main.at(span),
                        "the program has no graph, so this matches nothing")
                    .withHelp(
                        "begin the file with `input \"graph.json\".`, run it with `--graph`, or set `defaultGraph` in `hashdl.json`"));
  }

  private static boolean readsGraph(Literal literal) {
    return literal.formula() instanceof PathPattern
        || (literal.formula() instanceof Atom atom && GraphPredicates.of(atom) != null);
  }
}
