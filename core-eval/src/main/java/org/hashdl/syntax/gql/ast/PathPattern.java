package org.hashdl.syntax.gql.ast;

import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.jspecify.annotations.Nullable;

/**
 * One pattern of a {@code MATCH}. A {@code KEEP} has been moved into it.
 *
 * @param selector {@code ANY k} is {@code SHORTEST_PATHS} too
 * @param count what the selector counts: an integer literal or a parameter; 1 if none is written
 */
public record PathPattern(
    @Nullable Name variable,
    boolean accumulate,
    PathQuery.Selector.Kind selector,
    Expression count,
    Restrictor restrictor,
    PathExpr body,
    Span span) {
  public boolean isSelective() {
    return selector != PathQuery.Selector.Kind.ALL;
  }
}
