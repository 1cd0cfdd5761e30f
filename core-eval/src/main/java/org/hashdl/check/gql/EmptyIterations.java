package org.hashdl.check.gql;

import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.syntax.gql.Pattern;

/**
 * {@code syntax}: a quantifier without a bound that can mark one node again and again, going
 * nowhere.
 */
record EmptyIterations(Facts model) {
  void run() {
    for (Facts.MatchSite site : model.matches) {
      List<Pattern> parts =
          site.pattern().paths().stream()
              .flatMap(path -> path.body().flattened().stream())
              .toList();
      for (Pattern.Repeat repeat : Patterns.only(Pattern.Repeat.class, parts)) {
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
  static boolean isEndless(Pattern body, Facts.MatchSite site) {
    return !site.pattern().collapse() && marksInPlace(body);
  }

  private static boolean marksInPlace(Pattern pattern) {
    return mayLackEdges(pattern)
        && ((Patterns.variable(pattern) != null)
            || pattern.parts().stream().anyMatch(EmptyIterations::marksInPlace));
  }

  private static boolean mayLackEdges(Pattern pattern) {
    if (pattern instanceof Pattern.Union) {
      return pattern.parts().stream().anyMatch(EmptyIterations::mayLackEdges);
    }
    return pattern instanceof Pattern.Questioned
        || (pattern instanceof Pattern.Repeat repeat && repeat.min() == 0)
        || (!(pattern instanceof Pattern.Edge)
            && pattern.parts().stream().allMatch(EmptyIterations::mayLackEdges));
  }
}
