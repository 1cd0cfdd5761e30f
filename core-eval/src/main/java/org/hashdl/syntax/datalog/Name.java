package org.hashdl.syntax.datalog;

import org.hashdl.source.Span;

/** The name of a predicate, function, label or key, without any backticks; the span has them. */
public record Name(String text, Span span) {}
