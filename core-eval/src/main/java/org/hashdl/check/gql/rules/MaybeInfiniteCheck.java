package org.hashdl.check.gql.rules;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;

/**
 * {@code maybe-infinite}: walks of any length are listed or counted, and nothing keeps them out of
 * cycles.
 */
record MaybeInfiniteCheck(QueryModel model, QueryModel.MatchSite site, PathPattern path) {
  static void run(QueryModel model) {
    for (QueryModel.MatchSite site : model.matches) {
      for (PathPattern path : site.pattern().paths()) {
        if (!site.pattern().differentEdges()
            && !path.isSelective()
            && path.restrictor() == Restrictor.WALK) {
          MaybeInfiniteCheck check = new MaybeInfiniteCheck(model, site, path);
          check
              .find(path.body(), path.variable() != null && check.isRead(path.variable()))
              .filter(repeat -> !check.needsOnlySomeWalks())
              .ifPresent(check::report);
        }
      }
    }
  }

  /**
   * The first quantifier that can go round a cycle for ever; {@code listed} tells whether the path
   * around it is read.
   */
  private Optional<PathExpr.Repeat> find(PathExpr pattern, boolean listed) {
    if (pattern instanceof PathExpr.Group group && group.restrictor() != Restrictor.WALK) {
      return Optional.empty();
    }
    if (pattern instanceof PathExpr.Repeat repeat
        && repeat.isUnbounded()
        && (listed || site.countsRows() || growsReadList(repeat))
        && mayCycle(repeat.body())) {
      return Optional.of(repeat);
    }
    boolean inReadPath =
        listed
            || (pattern instanceof PathExpr.Group group
                && group.variable() != null
                && isRead(group.variable()));
    return pattern.parts().stream().flatMap(part -> find(part, inReadPath).stream()).findFirst();
  }

  private boolean growsReadList(PathExpr.Repeat repeat) {
    return PatternVariables.of(repeat).values().stream()
        .anyMatch(variable -> isRead(variable.name()));
  }

  private boolean isRead(Name variable) {
    PatternVariables.Declared first = PatternVariables.of(path).get(variable.text());
    return first != null && model.readWhole.contains(first.name());
  }

  private boolean mayCycle(PathExpr body) {
    List<PathExpr.Edge> edges = Patterns.edges(body);
    boolean advances =
        !site.pattern().collapse()
            || body.flattened().stream().anyMatch(PathExpr.Node.class::isInstance);
    return !edges.isEmpty()
        && !SyntaxEmptyIterationCheck.isEndless(body, site)
        && advances
        && !comparesStrictly(body)
        && !isAcyclic(edges);
  }

  private static boolean comparesStrictly(PathExpr body) {
    return Patterns.allConditions(body).stream()
        .flatMap(Patterns::conjuncts)
        .anyMatch(
            condition ->
                condition instanceof Expression.Compare compare
                    && compare.operator() != Expr.Comparator.NOT_EQUAL
                    && isStrict(compare)
                    && Patterns.owners(compare).size() > 1);
  }

  /** With arithmetic, as in {@code b.step = a.step + 1}, any comparison may be a strict one. */
  private static boolean isStrict(Expression.Compare compare) {
    return compare.operator() == Expr.Comparator.LESS
        || compare.operator() == Expr.Comparator.GREATER
        || compare.operands().stream().anyMatch(Expression.Call.class::isInstance);
  }

  private boolean isAcyclic(List<PathExpr.Edge> edges) {
    Set<Direction> directions = EnumSet.noneOf(Direction.class);
    edges.forEach(edge -> directions.addAll(edge.directions()));
    List<LabelFilter> filters =
        edges.stream().map(edge -> edge.filler().labels().filter()).distinct().toList();
    LabelFilter any = filters.size() == 1 ? filters.get(0) : new LabelFilter.Either(filters);
    return site.schema().matching(ElementKind.EDGE, any).isEmpty()
        || (directions.size() == 1
            && !directions.contains(Direction.UNDIRECTED)
            && site.schema().acyclic().test(any));
  }

  private boolean needsOnlySomeWalks() {
    MeasureReads reads = new MeasureReads(model, site, path);
    return reads.isBounded() || reads.isSummarized();
  }

  private void report(PathExpr.Repeat repeat) {
    if (repeat.span().start() >= model.schemaKnownUntil) {
      return;
    }
    String what = site.countsRows() ? "gives a row" : "gives a longer list or path";
    Diagnostic warning =
        model.diagnostic(
            Code.MAYBE_INFINITE,
            repeat.span(),
            "each further turn round a cycle " + what + ", so the result may be infinite",
            "put `TRAIL` or `ANY SHORTEST` before the pattern, or bound the quantifier; to learn only what is reachable, `RETURN DISTINCT` the ends");
    int body = path.body().span().start();
    int prefix = path.variable() == null ? path.span().start() : path.variable().span().end();
    if (model.text(new Span(prefix, body)).matches("(?i)[=\\s]*(ACCUMULATE\\s*)?")) {
      for (String mode : List.of("TRAIL", "ACYCLIC", "ANY SHORTEST")) {
        boolean glued = body > 0 && Character.isLetter(model.source.text().charAt(body - 1));
        warning =
            warning.withFix(
                "Add `" + mode + "`", new Span(body, body), (glued ? " " : "") + mode + " ");
      }
    }
    model.report(warning);
  }
}
