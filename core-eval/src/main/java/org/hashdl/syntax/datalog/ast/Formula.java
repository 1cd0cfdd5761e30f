package org.hashdl.syntax.datalog.ast;

import java.util.List;
import org.hashdl.source.Span;

/** A literal without its {@code not}: an atom, a path pattern or a comparison. */
public sealed interface Formula permits Atom, PathPattern, Compare {
  Span span();

  /** The occurrences of variables in source order, without {@code _} and any {@code exists}. */
  List<Expression.Variable> variables();
}
