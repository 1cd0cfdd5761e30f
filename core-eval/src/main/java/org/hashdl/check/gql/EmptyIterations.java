package org.hashdl.check.gql;

import org.hashdl.diagnostic.Code;
import org.hashdl.syntax.gql.Pattern;

/**
 * {@code syntax}: a quantifier without a bound that can mark one node again and again, going
 * nowhere.
 */
final class EmptyIterations {
  private EmptyIterations() {}

  static void check(Facts facts) {
    for (Facts.MatchSite site : facts.matches) {
      site.pattern().paths().stream()
          .flatMap(path -> path.body().flattened().stream())
          .filter(
              part ->
                  part instanceof Pattern.Repeat repeat
                      && repeat.isUnbounded()
                      && isEndless(repeat.body(), site))
          .findFirst()
          .ifPresent(
              repeat ->
                  facts.report(
                      facts
                          .at(
                              Code.SYNTAX,
                              repeat.span(),
                              "this can repeat without passing an edge, so its variables would be lists of every length")
                          .withHelp(
                              "make each iteration pass an edge, or give the quantifier an upper bound")));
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
