package org.hashdl.syntax.gql;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;

/** A parsed file, with its syntax errors, uses of Cypher's syntax and exceeded limits. */
public record Script(List<Entry> entries, List<Span> comments, List<Diagnostic> problems) {
  /**
   * The text between two semicolons. It can be run if it has no error and nothing unsupported.
   *
   * @param damaged the clauses with a syntax error. The tree holds a guess at them.
   */
  public record Entry(Query query, List<Unsupported> unsupported, List<Span> damaged) {
    /** Whether a finding there would rest on a guess. */
    public boolean isDamaged(Span span) {
      return damaged.stream().anyMatch(d -> d.start() < span.end() && span.start() <= d.end());
    }
  }
}
