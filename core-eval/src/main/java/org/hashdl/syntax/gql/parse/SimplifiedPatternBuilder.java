package org.hashdl.syntax.gql.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Direction;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.Trees;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.PathExpr;

/** Desugars a simplified path pattern, such as <code>-/ A+ &lt;B /-&gt;</code>, to edges. */
record SimplifiedPatternBuilder(AstBuilder in) {
  PathExpr build(GqlParser.SimplifiedContext pattern, Set<Direction> directions) {
    List<PathExpr> branches = new ArrayList<>();
    for (GqlParser.SimplifiedSequenceContext sequence : pattern.simplifiedSequence()) {
      List<PathExpr> parts = new ArrayList<>();
      for (GqlParser.SimplifiedFactorContext factor : sequence.simplifiedFactor()) {
        parts.add(in.patterns.quantified(conjunction(factor, directions), factor.quantifier()));
      }
      branches.add(Trees.nary(parts, all -> new PathExpr.Sequence(all, Tokens.span(sequence))));
    }
    Span span = Tokens.span(pattern);
    if (branches.size() > 1 && pattern.BAR_PLUS_BAR().isEmpty() && areAlike(branches)) {
      return merged(branches, LabelFilter.Either::new, span);
    }
    return in.patterns.union(branches, pattern.bars, span);
  }

  private PathExpr conjunction(
      GqlParser.SimplifiedFactorContext factor, Set<Direction> directions) {
    List<PathExpr> operands =
        factor.simplifiedEdge().stream().map(edge -> edge(edge, directions)).toList();
    Span span = operands.get(0).span().through(operands.get(operands.size() - 1).span());
    if (operands.size() == 1) {
      return operands.get(0);
    }
    if (!areAlike(operands)) {
      in.error(span, "`&` joins the labels of one edge, in one direction");
      return operands.get(0);
    }
    return merged(operands, LabelFilter.All::new, span);
  }

  private PathExpr edge(GqlParser.SimplifiedEdgeContext edge, Set<Direction> inherited) {
    Span span = Tokens.span(edge);
    boolean left = edge.LT() != null;
    boolean tilde = edge.TILDE() != null;
    boolean right = edge.GT() != null;
    boolean overrides = left || tilde || right || edge.MINUS() != null;
    Set<Direction> directions =
        overrides ? PatternBuilder.directions(left, tilde, right) : inherited;
    PathExpr positive;
    if (edge.simplified() != null) {
      positive = build(edge.simplified(), directions);
    } else if (edge.label() != null) {
      Name label = in.name(edge.label());
      positive = edge(directions, new LabelFilter.Named(label.text()), List.of(label), span);
    } else {
      positive = edge(directions, new LabelFilter.Wildcard(), List.of(), span);
    }
    if (edge.BANG().size() % 2 == 0) {
      return positive;
    }
    if (positive instanceof PathExpr.Edge single) {
      Labels labels = single.filler().labels();
      return edge(single.directions(), new LabelFilter.Not(labels.filter()), labels.names(), span);
    }
    in.error(span, "`!` negates the labels of one edge, not a longer pattern");
    return positive;
  }

  /** Whether all are single edges that go the same ways. */
  private static boolean areAlike(List<PathExpr> patterns) {
    return patterns.get(0) instanceof PathExpr.Edge first
        && patterns.stream()
            .allMatch(
                p ->
                    p instanceof PathExpr.Edge edge
                        && edge.directions().equals(first.directions()));
  }

  private static PathExpr merged(
      List<PathExpr> edges, Function<List<LabelFilter>, LabelFilter> join, Span span) {
    List<Labels> labels =
        edges.stream().map(edge -> ((PathExpr.Edge) edge).filler().labels()).toList();
    return edge(
        ((PathExpr.Edge) edges.get(0)).directions(),
        join.apply(labels.stream().map(Labels::filter).toList()),
        labels.stream().flatMap(some -> some.names().stream()).toList(),
        span);
  }

  private static PathExpr edge(
      Set<Direction> directions, LabelFilter filter, List<Name> names, Span span) {
    return new PathExpr.Edge(
        directions,
        new PathExpr.Filler(null, new Labels(filter, names), List.of(), null, null),
        span);
  }
}
