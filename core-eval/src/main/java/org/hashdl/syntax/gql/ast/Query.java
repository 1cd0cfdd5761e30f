package org.hashdl.syntax.gql.ast;

import java.util.List;
import org.hashdl.source.Span;

/**
 * Clauses that each turn the working table into the next. {@code NEXT} leaves no node: the clauses
 * just go on after a {@link Clause.Return}, {@link Clause.Finish} or {@link Clause.Combine}.
 */
public record Query(List<Clause> clauses, Span span) {}
