package org.hashdl.check.gql.rules;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites one {@link Seam} so that its iterations overlap in an edge. The group must be two edges,
 * with or without nodes around and between them.
 */
record SeamRewrite(
    PathExpr.Repeat repeat,
    PathExpr.Group group,
    PathExpr.@Nullable Node before,
    PathExpr.Edge first,
    PathExpr.@Nullable Node middle,
    PathExpr.Edge second,
    PathExpr.@Nullable Node after,
    QueryModel model) {

  static Optional<SeamRewrite> of(Seam seam, QueryModel model) {
    if (!(seam.repeat().body() instanceof PathExpr.Group group
        && group.variable() == null
        && group.restrictor() == Restrictor.WALK
        && group.body() instanceof PathExpr.Sequence sequence)) {
      return Optional.empty();
    }
    Deque<PathExpr> rest = new ArrayDeque<>(sequence.parts());
    PathExpr.Node before = node(rest);
    PathExpr first = rest.poll();
    PathExpr.Node middle = node(rest);
    PathExpr second = rest.poll();
    PathExpr.Node after = node(rest);
    if (!rest.isEmpty()
        || !(first instanceof PathExpr.Edge a)
        || !(second instanceof PathExpr.Edge b)) {
      return Optional.empty();
    }
    return Optional.of(new SeamRewrite(seam.repeat(), group, before, a, middle, b, after, model))
        .filter(shape -> shape.canLeaveGroup(before) && shape.canLeaveGroup(after));
  }

  private static PathExpr.@Nullable Node node(Deque<PathExpr> rest) {
    return rest.peek() instanceof PathExpr.Node ? (PathExpr.Node) rest.pop() : null;
  }

  /**
   * The outer nodes must go for the edges to meet. So nothing may read them, and the middle node
   * must ask at least as much, because it is all that is left between two iterations.
   */
  private boolean canLeaveGroup(PathExpr.@Nullable Node node) {
    if (node == null) {
      return true;
    }
    Name variable = node.filler().variable();
    LabelFilter labels = node.filler().labels().filter();
    return (variable == null || isOnlyMention(variable))
        && Patterns.conditions(node).isEmpty()
        && (labels.equals(LabelFilter.ANY)
            || (middle != null && labels.equals(middle.filler().labels().filter())));
  }

  private boolean isOnlyMention(Name variable) {
    return model.names(NameRef.Variable.class).stream()
        .allMatch(use -> use.name().equals(variable) || !use.name().text().equals(variable.text()));
  }

  /** Whether one edge is a chain too: nothing is asked of an edge by itself but its labels. */
  boolean admitsSingleEdge() {
    Set<String> both =
        Stream.of(first, second)
            .map(Patterns::variable)
            .filter(Objects::nonNull)
            .map(Name::text)
            .collect(Collectors.toSet());
    return repeat.min() <= 1
        && first.directions().equals(second.directions())
        && first.filler().labels().filter().equals(second.filler().labels().filter())
        && Patterns.conditions(first).isEmpty()
        && first.filler().cost() == null
        && second.filler().cost() == null
        && Stream.of(second, group)
            .flatMap(part -> Patterns.conditions(part).stream())
            .flatMap(Patterns::conjuncts)
            .allMatch(condition -> comparesEdges(condition, both));
  }

  private boolean comparesEdges(Expression condition, Set<String> both) {
    Set<String> owners = Patterns.owners(condition);
    boolean inMap = Field.values(second.filler().properties()).contains(condition);
    return inMap ? !Collections.disjoint(owners, both) : owners.containsAll(both);
  }

  /** The text for the whole quantified group. It stands between two nodes. */
  String overlapping(boolean withSingleEdge) {
    int bodyEnd = group.body().span().end();
    String core =
        "("
            + text(first.span())
            + (middle == null ? "()" : between(first.span().end(), second.span().start()))
            + text(second.span())
            + between(bodyEnd, group.span().end())
            + quantifier();
    String chain = withSingleEdge ? "(" + core + " | " + withoutVariable(first) + ")" : core;
    String whole = constraint(before) + chain + constraint(after);
    return repeat.min() > 0
        ? whole
        : whole.equals(chain) && withSingleEdge ? chain + "?" : "(" + whole + ")?";
  }

  /** Before, {@code n} iterations were {@code 2n} edges; now they are {@code n + 1}. */
  private String quantifier() {
    int least = Math.max(1, 2 * repeat.min() - 1);
    if (repeat.isUnbounded()) {
      return least == 1 ? "+" : "{" + least + ",}";
    }
    int most = 2 * repeat.max() - 1;
    return least == most ? "{" + most + "}" : "{" + least + "," + most + "}";
  }

  private String constraint(PathExpr.@Nullable Node node) {
    return node == null || node.filler().labels().filter().equals(LabelFilter.ANY)
        ? ""
        : withoutVariable(node);
  }

  private String withoutVariable(PathExpr.Element atom) {
    Name variable = atom.filler().variable();
    Span span = atom.span();
    String bare =
        variable == null
            ? text(span)
            : between(span.start(), variable.span().start())
                + between(variable.span().end(), span.end());
    return bare.replaceFirst("^(<?[-~])\\[\\s*][-~]", "$1");
  }

  private String between(int from, int to) {
    return text(new Span(from, to));
  }

  private String text(Span span) {
    return model.text(span);
  }
}
