package org.hashdl.check.gql;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Clause;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.Query;

/** {@code invalid-columns}: a result whose columns do not suit the place where it goes. */
final class InvalidColumns {
  private InvalidColumns() {}

  static void check(Facts facts) {
    for (Facts.ReturnSite site : facts.returns) {
      checkUnique(site.columns(), facts);
      if (site.columns().isEmpty()
          && !site.before().isOpen()
          && site.outer().equals(Variables.NONE)) {
        facts.report(
            error(site.clause().span(), "there are no variables for `*` to return", facts)
                .withHelp("name an element, as in `MATCH (n)`, or use `count(*)`"));
      }
    }
    facts.yields.forEach(clause -> checkUnique(clause.items(), facts));
    facts.combines.forEach(site -> checkSides(site, facts));
    facts.calls.forEach(site -> checkNew(site, facts));
    for (Facts.ScalarSite site : facts.scalars) {
      if (site.columns() != 1) {
        String message = "`VALUE { }` needs one column, but this query returns " + site.columns();
        facts.report(
            error(site.span(), message, facts)
                .withHelp("several values fit in a record: `RETURN {a: …, b: …}`"));
      }
    }
  }

  private static void checkUnique(List<Clause.Item> columns, Facts facts) {
    Map<String, Name> seen = new HashMap<>();
    for (Clause.Item column : columns) {
      Name name = column.name();
      Name first = seen.putIfAbsent(name.text(), name);
      if (first != null) {
        facts.report(
            error(name.span(), "there is a column " + Wording.code(name.text()) + " already", facts)
                .withRelated(facts.source.at(first.span()), "the first one")
                .withHelp("give it another name with `AS`"));
      }
    }
  }

  private static void checkSides(Facts.CombineSite site, Facts facts) {
    if (!Set.copyOf(site.left()).equals(Set.copyOf(site.right()))) {
      String message =
          "`%s` needs the same columns on both sides, but this side has %s, and the other %s"
              .formatted(site.clause().operator(), listed(site.right()), listed(site.left()));
      facts.report(
          error(result(site.clause().right()), message, facts)
              .withRelated(
                  facts.source.at(result(site.clause().left())), "the other side's columns")
              .withHelp("columns are matched by name, so name them alike with `AS`"));
    }
  }

  private static void checkNew(Facts.CallSite site, Facts facts) {
    for (Binding column : site.columns()) {
      Binding earlier = site.before().find(column.name().text());
      if (earlier != null && !earlier.isSameVariable(column)) {
        facts.report(
            error(
                    column.name().span(),
                    "`CALL` would add a column "
                        + Wording.code(column.name().text())
                        + ", which the row has already",
                    facts)
                .withRelated(facts.source.at(earlier.name().span()), "it is bound here")
                .withHelp("give it another name with `AS`"));
      }
    }
  }

  private static Span result(Query query) {
    Clause last = query.clauses().get(query.clauses().size() - 1);
    return last instanceof Clause.Combine combine ? result(combine.left()) : last.span();
  }

  private static String listed(List<String> columns) {
    return columns.isEmpty() ? "none" : Wording.codes(columns);
  }

  private static Diagnostic error(Span span, String message, Facts facts) {
    return facts.at(Code.INVALID_COLUMNS, span, message);
  }
}
