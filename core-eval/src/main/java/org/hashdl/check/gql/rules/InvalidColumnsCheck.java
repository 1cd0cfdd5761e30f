package org.hashdl.check.gql.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.NameScope;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Query;

/** {@code invalid-columns}: a result whose columns do not suit the place where it goes. */
record InvalidColumnsCheck(QueryModel model) {
  void run() {
    for (QueryModel.ReturnSite site : model.returns) {
      checkUnique(site.columns());
      if (site.columns().isEmpty()
          && !site.before().isOpen()
          && site.outer().equals(NameScope.NONE)) {
        model.report(
            error(site.clause().span(), "there are no variables for `*` to return")
                .withHelp("name an element, as in `MATCH (n)`, or use `count(*)`"));
      }
    }
    model.yields.forEach(clause -> checkUnique(clause.items()));
    model.combines.forEach(this::checkSides);
    model.calls.forEach(this::checkNew);
    for (QueryModel.ScalarSite site : model.scalars) {
      if (site.columns() != 1) {
        String message = "`VALUE { }` needs one column, but this query returns " + site.columns();
        model.report(
            error(site.span(), message)
                .withHelp("several values fit in a record: `RETURN {a: …, b: …}`"));
      }
    }
  }

  private void checkUnique(List<Clause.Item> columns) {
    Map<String, Name> seen = new HashMap<>();
    for (Clause.Item column : columns) {
      Name name = column.name();
      Name first = seen.putIfAbsent(name.text(), name);
      if (first != null) {
        model.report(
            error(name.span(), "there is a column " + Wording.code(name.text()) + " already")
                .withRelated(first.span(), "the first one")
                .withHelp("give it another name with `AS`"));
      }
    }
  }

  private void checkSides(QueryModel.CombineSite site) {
    if (!Set.copyOf(site.left()).equals(Set.copyOf(site.right()))) {
      String message =
          "`%s` needs the same columns on both sides, but this side has %s, and the other %s"
              .formatted(site.clause().operator(), listed(site.right()), listed(site.left()));
      model.report(
          error(result(site.clause().right()), message)
              .withRelated(result(site.clause().left()), "the other side's columns")
              .withHelp("columns are matched by name, so name them alike with `AS`"));
    }
  }

  private void checkNew(QueryModel.CallSite site) {
    for (Binding column : site.columns()) {
      Binding earlier = site.before().find(column.name().text());
      if (earlier != null && !earlier.isSameVariable(column)) {
        model.report(
            error(
                    column.name().span(),
                    "`CALL` would add a column "
                        + Wording.code(column.name().text())
                        + ", which the row has already")
                .withRelated(earlier.name().span(), "it is bound here")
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

  private Diagnostic error(Span span, String message) {
    return model.diagnostic(Code.INVALID_COLUMNS, span, message);
  }
}
