package org.hashdl.syntax.gql.parse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.Direction;
import org.hashdl.plan.PathQuery.Selector;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.Trees;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.lex.Quoting;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Builds graph patterns. */
record PatternBuilder(AstBuilder in) {
  GraphPattern graphPattern(GqlParser.GraphPatternContext pattern) {
    List<PathPattern> paths = new ArrayList<>();
    for (GqlParser.PathPatternContext path : pattern.pathPattern()) {
      paths.add(
          pattern.keep() == null ? pathPattern(path) : kept(pathPattern(path), pattern.keep()));
    }
    paths.forEach(this::checkCosts);
    GqlParser.PatternYieldContext yielded = pattern.patternYield();
    return new GraphPattern(
        pattern.COLLAPSE() != null,
        pattern.matchMode() != null && pattern.matchMode().DIFFERENT() != null,
        paths,
        in.expressions.where(pattern.where()),
        yielded == null ? null : yielded.reference().stream().map(in::name).toList(),
        yielded == null ? null : Tokens.span(yielded),
        Tokens.span(pattern));
  }

  private PathPattern pathPattern(GqlParser.PathPatternContext pattern) {
    GqlParser.CypherShortestContext cypher = pattern.cypherShortest();
    Span span = Tokens.span(pattern);
    PathPattern plain =
        new PathPattern(
            in.declared(pattern.declaration()),
            pattern.ACCUMULATE() != null,
            cypher == null ? Selector.Kind.ALL : Selector.Kind.SHORTEST_PATHS,
            new Expression.Constant(Value.of(1), new Span(span.start(), span.start())),
            Restrictor.WALK,
            path(cypher == null ? pattern.path() : cypher.path()),
            span);
    if (cypher != null) {
      String word = cypher.start.getText();
      String prefix = word.regionMatches(true, 0, "all", 0, 3) ? "ALL SHORTEST" : "ANY SHORTEST";
      Span opening = Tokens.span(cypher.start).through(Tokens.span(cypher.LPAREN()));
      in.cypher(
          Tokens.span(cypher.start),
          Quoting.shown(word),
          "`" + prefix + "` before the pattern",
          new Diagnostic.Edit(opening, prefix + " "),
          new Diagnostic.Edit(Tokens.span(cypher.stop), ""));
    }
    return pattern.prefix() == null ? plain : prefixed(plain, pattern.prefix());
  }

  private void checkCosts(PathPattern path) {
    if (path.selector() != Selector.Kind.CHEAPEST) {
      path.body().flattened().stream()
          .flatMap(
              part ->
                  Stream.ofNullable(
                      part instanceof PathExpr.Edge edge ? edge.filler().cost() : null))
          .findFirst()
          .ifPresent(
              cost ->
                  in.error(
                      cost.span(),
                      "only a `CHEAPEST` pattern has costs",
                      "begin the pattern with `ANY CHEAPEST` or `CHEAPEST k`, or leave the `COST` out"));
    }
  }

  private PathPattern kept(PathPattern path, GqlParser.KeepContext keep) {
    if (path.isSelective() && selector(keep.prefix()) != Selector.Kind.ALL) {
      in.error(path.span(), "this pattern selects paths itself, so `KEEP` cannot select them too");
    }
    return prefixed(path, keep.prefix());
  }

  /** A restrictor that the pattern has already goes on holding, as that of a group. */
  private PathPattern prefixed(PathPattern path, GqlParser.PrefixContext prefix) {
    Restrictor outer = restrictor(prefix.restrictor());
    PathExpr body = path.body();
    if (outer == Restrictor.WALK) {
      outer = path.restrictor();
    } else if (path.restrictor() != Restrictor.WALK && path.restrictor() != outer) {
      body = new PathExpr.Group(null, path.restrictor(), body, null, body.span());
    }
    return new PathPattern(
        path.variable(),
        path.accumulate(),
        path.isSelective() ? path.selector() : selector(prefix),
        prefix.count() == null ? path.count() : in.constants.count(prefix.count()),
        outer,
        body,
        path.span());
  }

  private static Selector.Kind selector(GqlParser.PrefixContext prefix) {
    if (prefix.CHEAPEST() != null) {
      return Selector.Kind.CHEAPEST;
    }
    if (prefix.SHORTEST() == null) {
      return prefix.ANY() == null ? Selector.Kind.ALL : Selector.Kind.SHORTEST_PATHS;
    }
    boolean groups = prefix.ALL() != null || prefix.GROUP() != null || prefix.GROUPS() != null;
    return groups ? Selector.Kind.SHORTEST_GROUPS : Selector.Kind.SHORTEST_PATHS;
  }

  private static Restrictor restrictor(GqlParser.@Nullable RestrictorContext word) {
    return word == null
        ? Restrictor.WALK
        : Restrictor.valueOf(TokenTypes.spelling(word.start.getType()));
  }

  private PathExpr path(GqlParser.PathContext path) {
    List<PathExpr> branches = new ArrayList<>();
    for (GqlParser.SequenceContext sequence : path.sequence()) {
      List<PathExpr> parts = new ArrayList<>();
      for (GqlParser.FactorContext factor : sequence.factor()) {
        parts.add(quantified(primary(factor), factor.quantifier()));
      }
      branches.add(Trees.nary(parts, all -> new PathExpr.Sequence(all, Tokens.span(sequence))));
    }
    return union(branches, path.bars, Tokens.span(path));
  }

  PathExpr union(List<PathExpr> branches, List<Token> bars, Span span) {
    if (bars.isEmpty()) {
      return branches.get(0);
    }
    int operator = bars.get(0).getType();
    bars.stream()
        .filter(bar -> bar.getType() != operator)
        .findFirst()
        .ifPresent(bar -> in.error(Tokens.span(bar), "`|` and `|+|` need parentheses to be mixed"));
    return new PathExpr.Union(branches, operator == GqlLexer.BAR_PLUS_BAR, span);
  }

  private PathExpr primary(GqlParser.FactorContext factor) {
    if (factor.node() != null) {
      return node(factor.node());
    }
    if (factor.edge() != null) {
      return edge(factor.edge());
    }
    GqlParser.GroupContext group = factor.group();
    return new PathExpr.Group(
        in.declared(group.declaration()),
        restrictor(group.restrictor()),
        path(group.path()),
        in.expressions.where(group.where()),
        Tokens.span(group));
  }

  PathExpr.Node node(GqlParser.NodeContext node) {
    if (node.filler().cypherRange() != null) {
      in.error(
          Tokens.span(node.filler().cypherRange()),
          "a quantifier follows its edge or group, as in `->*`");
    }
    return new PathExpr.Node(filler(node.filler(), null), Tokens.span(node));
  }

  PathExpr edge(GqlParser.EdgeContext edge) {
    Span span = Tokens.span(edge);
    List<GqlParser.DashContext> dashes = edge.dash();
    boolean tilde = dashes.get(0).TILDE() != null;
    boolean left = edge.LT() != null;
    boolean right = edge.GT() != null;
    if (tilde != (dashes.get(dashes.size() - 1).TILDE() != null) || (tilde && left && right)) {
      in.error(
          span,
          "this arrow is not one of GQL's",
          "they are `->`, `<-`, `<->`, `-`, `~`, `~>` and `<~`");
    }
    Set<Direction> directions = directions(left, tilde, right);
    if (edge.simplified() != null) {
      PathExpr body = new SimplifiedPatternBuilder(in).build(edge.simplified(), directions);
      return body instanceof PathExpr.Edge single
          ? new PathExpr.Edge(single.directions(), single.filler(), span)
          : new PathExpr.Group(null, Restrictor.WALK, body, null, span);
    }
    if (edge.filler() == null) {
      return new PathExpr.Edge(directions, PathExpr.Filler.EMPTY, span);
    }
    PathExpr.Edge full = new PathExpr.Edge(directions, filler(edge.filler(), edge.cost()), span);
    return edge.filler().cypherRange() == null
        ? full
        : cypherRange(full, edge.filler().cypherRange());
  }

  static Set<Direction> directions(boolean left, boolean tilde, boolean right) {
    Set<Direction> directions = EnumSet.noneOf(Direction.class);
    if (left) {
      directions.add(Direction.BACKWARD);
    }
    if (right) {
      directions.add(Direction.FORWARD);
    }
    if (tilde) {
      directions.add(Direction.UNDIRECTED);
    }
    return directions.isEmpty() ? EnumSet.allOf(Direction.class) : directions;
  }

  private PathExpr.Filler filler(
      GqlParser.FillerContext filler, GqlParser.@Nullable CostContext cost) {
    return new PathExpr.Filler(
        in.declared(filler.declaration()),
        filler.labels() == null
            ? Labels.ANY
            : new LabelBuilder(in).build(filler.labels(), filler.cypherLabel()),
        filler.fields() == null ? List.of() : in.expressions.fields(filler.fields().field()),
        in.expressions.where(filler.where()),
        cost == null ? null : in.expressions.build(cost.expression()));
  }

  PathExpr quantified(PathExpr body, GqlParser.@Nullable QuantifierContext quantifier) {
    if (quantifier == null) {
      return body;
    }
    Span span = body.span().through(Tokens.span(quantifier));
    if (quantifier.QUESTION() != null) {
      return new PathExpr.Questioned(body, span);
    }
    int min = quantifier.low != null ? bound(quantifier.low) : quantifier.PLUS() != null ? 1 : 0;
    boolean fixed = quantifier.LBRACE() != null && quantifier.COMMA() == null;
    int max =
        fixed ? min : quantifier.high != null ? bound(quantifier.high) : Regex.Repeat.UNBOUNDED;
    if (max != Regex.Repeat.UNBOUNDED && max < min) {
      in.error(
          Tokens.span(quantifier), "the upper bound " + max + " is below the lower bound " + min);
    }
    return new PathExpr.Repeat(body, min, max, span);
  }

  private int bound(Token number) {
    return in.limits.repetition(
        Long.toString(ConstantDecoder.saturated(number)), Tokens.span(number));
  }

  /** Cypher's lower bound is 1 where none is written. */
  private PathExpr cypherRange(PathExpr.Edge edge, GqlParser.CypherRangeContext range) {
    String[] bounds = range.getText().substring(1).split("\\.\\.", -1);
    String low = bounds[0].isEmpty() ? "1" : bounds[0];
    String high = bounds[bounds.length - 1];
    String quantifier =
        switch (low + "," + high) {
          case "0," -> "*";
          case "1," -> "+";
          default -> low.equals(high) ? "{" + low + "}" : "{" + low + "," + high + "}";
        };
    Span span = Tokens.span(range);

    in.cypher(
        span,
        "a range inside an edge's brackets",
        "the quantifier `" + quantifier + "` after the arrow",
        new Diagnostic.Edit(span, ""),
        Messages.append(edge.span(), quantifier));
    return new PathExpr.Repeat(edge, 1, 1, edge.span());
  }
}
