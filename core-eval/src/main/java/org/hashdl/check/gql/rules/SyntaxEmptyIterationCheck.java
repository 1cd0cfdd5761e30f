package org.hashdl.check.gql.rules;

import java.util.List;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.syntax.gql.ast.PathExpr;

/**
 * {@code syntax}: an unbounded quantifier whose body can bind a variable without passing an edge,
 * and so can repeat forever at one node.
 */
record SyntaxEmptyIterationCheck(QueryModel model) {
  void run() {
    for (QueryModel.MatchSite site : model.matches) {
      List<PathExpr> parts =
          site.pattern().paths().stream()
              .flatMap(path -> path.body().flattened().stream())
              .toList();
      for (PathExpr.Repeat repeat : Patterns.only(PathExpr.Repeat.class, parts)) {
        if (repeat.isUnbounded() && isEndless(repeat.body(), site)) {
          model.report(
              Code.SYNTAX,
              repeat.span(),
              "this can repeat without passing an edge, so its variables would be lists of every length",
              "make each iteration pass an edge, or give the quantifier an upper bound");
          break;
        }
      }
    }
  }

  /** Under {@code COLLAPSE}, marking one place twice counts once. */
  static boolean isEndless(PathExpr body, QueryModel.MatchSite site) {
    return !site.pattern().collapse() && marksInPlace(body);
  }

  private static boolean marksInPlace(PathExpr pattern) {
    return mayLackEdges(pattern)
        && ((Patterns.variable(pattern) != null)
            || pattern.parts().stream().anyMatch(SyntaxEmptyIterationCheck::marksInPlace));
  }

  private static boolean mayLackEdges(PathExpr pattern) {
    if (pattern instanceof PathExpr.Union) {
      return pattern.parts().stream().anyMatch(SyntaxEmptyIterationCheck::mayLackEdges);
    }
    return pattern instanceof PathExpr.Questioned
        || (pattern instanceof PathExpr.Repeat repeat && repeat.min() == 0)
        || (!(pattern instanceof PathExpr.Edge)
            && pattern.parts().stream().allMatch(SyntaxEmptyIterationCheck::mayLackEdges));
  }
}
