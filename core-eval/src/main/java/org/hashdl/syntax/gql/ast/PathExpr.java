package org.hashdl.syntax.gql.ast;

import java.util.List;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Trees;
import org.jspecify.annotations.Nullable;

/**
 * A path pattern's body. Abbreviated edges and simplified patterns are spelled out as {@link
 * Edge}s. No node is inserted here: two edges may stand side by side.
 */
public sealed interface PathExpr {
  Span span();

  default List<PathExpr> parts() {
    return List.of();
  }

  /** This and all that is inside it, in the order of the text. */
  default List<PathExpr> flattened() {
    return Trees.flatten(this, PathExpr::parts);
  }

  /** A pattern around one other. */
  sealed interface Unary extends PathExpr {
    PathExpr body();

    @Override
    default List<PathExpr> parts() {
      return List.of(body());
    }
  }

  /** A node or an edge. */
  sealed interface Element extends PathExpr {
    Filler filler();

    default ElementKind kind() {
      return this instanceof Node ? ElementKind.NODE : ElementKind.EDGE;
    }
  }

  /** What stands in the brackets of a node or an edge. Only an edge has a cost. */
  record Filler(
      @Nullable Name variable,
      Labels labels,
      List<Field> properties,
      @Nullable Expression where,
      @Nullable Expression cost) {
    public static final Filler EMPTY = new Filler(null, Labels.ANY, List.of(), null, null);
  }

  /** A node. */
  record Node(Filler filler, Span span) implements Element {}

  /** An edge, walked in one of these directions; the set is in the enum's order. */
  record Edge(Set<Direction> directions, Filler filler, Span span) implements Element {}

  /** Two or more patterns, one after another. */
  record Sequence(List<PathExpr> parts, Span span) implements PathExpr {}

  /** {@code a | b}, or with {@code multiset}, {@code a |+| b}. */
  record Union(List<PathExpr> parts, boolean multiset, Span span) implements PathExpr {}

  /** A quantifier; {@code max} may be {@link Regex.Repeat#UNBOUNDED}. Its variables are groups. */
  record Repeat(PathExpr body, int min, int max, Span span) implements Unary {
    public boolean isUnbounded() {
      return max == Regex.Repeat.UNBOUNDED;
    }
  }

  /** {@code body?}. Its variables are conditional, not groups. */
  record Questioned(PathExpr body, Span span) implements Unary {}

  /** {@code ( [variable =] [restrictor] body [WHERE where] )}. */
  record Group(
      @Nullable Name variable,
      Restrictor restrictor,
      PathExpr body,
      @Nullable Expression where,
      Span span)
      implements Unary {}
}
