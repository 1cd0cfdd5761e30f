package org.hashdl.syntax.gql;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;

/**
 * A parsed file.
 *
 * @param problems its syntax errors
 */
public record Script(List<Entry> entries, List<Span> comments, List<Diagnostic> problems) {
  /**
   * The text between two semicolons. It can be run if it has no error and nothing unsupported.
   *
   * @param broken whether it has a syntax error, so that the tree may lack parts of it
   */
  public record Entry(Query query, List<Unsupported> unsupported, boolean broken) {}
}
