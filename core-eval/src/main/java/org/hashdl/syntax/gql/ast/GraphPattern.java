package org.hashdl.syntax.gql.ast;

import java.util.List;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.jspecify.annotations.Nullable;

/**
 * What follows {@code MATCH}.
 *
 * @param yielded the only new variables that stay in scope, or null without {@code YIELD}
 * @param yieldSpan from {@code YIELD} to its last name; null without one
 */
public record GraphPattern(
    boolean collapse,
    boolean differentEdges,
    List<PathPattern> paths,
    @Nullable Expression where,
    @Nullable List<Name> yielded,
    @Nullable Span yieldSpan,
    Span span) {}
