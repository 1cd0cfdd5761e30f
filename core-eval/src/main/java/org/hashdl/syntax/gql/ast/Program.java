package org.hashdl.syntax.gql.ast;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;

/** A parsed file, with its syntax errors, uses of Cypher's syntax and exceeded limits. */
public record Program(List<Item> items, List<Span> comments, List<Diagnostic> diagnostics) {
  /**
   * The text between two semicolons. It can be run if it has no error and nothing unsupported.
   *
   * @param damaged the clauses with a syntax error. The tree holds a guess at them.
   */
  public record Item(Query query, List<Unsupported> unsupported, List<Span> damaged) {
    /** Whether a finding there would rest on a guess. */
    public boolean isDamaged(Span span) {
      return damaged.stream().anyMatch(d -> d.start() < span.end() && span.start() <= d.end());
    }
  }
}
