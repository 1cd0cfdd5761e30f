package org.hashdl.syntax.gql.ast;

import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/**
 * Valid GQL that cannot be run here.
 *
 * @param what a phrase for it, such as "`SET`" or "A named procedure"
 */
public record Unsupported(String what, Span span) {
  /** The warning that it gets. */
  public Diagnostic diagnostic(SourceFile source) {
    return Diagnostic.of(
            Code.UNSUPPORTED, source.at(span), what + " is valid GQL, but hashdl cannot run it")
        .withHelp(
            "hashdl runs queries that read a graph, `INSERT`, `CREATE NODE` and `CREATE EDGE`");
  }
}
