package org.hashdl.syntax.datalog.ast;

import org.hashdl.source.Span;

/** A formula, or {@code not} and a formula. */
public record Literal(boolean negated, Formula formula, Span span) {}
