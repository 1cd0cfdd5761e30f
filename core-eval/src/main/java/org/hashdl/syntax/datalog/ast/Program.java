package org.hashdl.syntax.datalog.ast;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/**
 * A parsed file. Parsing never fails: a statement with a mistake keeps what could be read of it.
 *
 * @param diagnostics the {@code syntax} and {@code limit-exceeded} errors, at most one a statement
 */
public record Program(
    SourceFile source, List<Item> items, List<Span> comments, List<Diagnostic> diagnostics) {}
