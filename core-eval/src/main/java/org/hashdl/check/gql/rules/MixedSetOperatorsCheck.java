package org.hashdl.check.gql.rules;

import java.util.IdentityHashMap;
import java.util.List;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Query;
import org.jspecify.annotations.Nullable;

/** {@code mixed-set-operators}: an {@code INTERSECT} that SQL would do first comes second. */
record MixedSetOperatorsCheck(QueryModel model) {
  void run() {
    // Each comes after those on its left, so this finds where a run of INTERSECTs ends.
    IdentityHashMap<Clause.Combine, Integer> runEnds = new IdentityHashMap<>();
    for (int i = model.combines.size() - 1; i >= 0; i--) {
      Clause.Combine clause = model.combines.get(i).clause();
      Clause.Combine before = unbraced(clause.left());
      if (clause.operator() != Clause.Combinator.INTERSECT || before == null) {
        continue;
      }
      int end = runEnds.getOrDefault(clause, clause.span().end());
      if (before.operator() == Clause.Combinator.INTERSECT) {
        runEnds.put(before, end);
      } else if (before.operator() != Clause.Combinator.OTHERWISE) {
        model.report(warning(before, clause, end));
      }
    }
  }

  private static Clause.@Nullable Combine unbraced(Query side) {
    return side.clauses().size() == 1
            && side.clauses().get(0) instanceof Clause.Combine combine
            && combine.span().equals(side.span())
        ? combine
        : null;
  }

  private Diagnostic warning(Clause.Combine first, Clause.Combine second, int end) {
    String operator = Wording.code(first.operator().name());
    Diagnostic warning =
        model.diagnostic(
            Code.MIXED_SET_OPERATORS,
            second.keyword(),
            "this `INTERSECT` applies to the result of the "
                + operator
                + ", but SQL would intersect first",
            "set operators are read from left to right; show the order with `{ }`");
    return warning
        .withRelated(first.keyword(), "this is done first")
        .withFix("Intersect first, as SQL does", braces(first.right().span().start(), end))
        .withFix("Keep the order, in braces", braces(first.span().start(), first.span().end()));
  }

  private static List<Diagnostic.Edit> braces(int start, int end) {
    return List.of(
        new Diagnostic.Edit(new Span(start, start), "{ "),
        new Diagnostic.Edit(new Span(end, end), " }"));
  }
}
