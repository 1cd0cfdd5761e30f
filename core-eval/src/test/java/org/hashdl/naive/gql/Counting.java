package org.hashdl.naive.gql;

import java.util.List;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Tells where a table may be infinite, because the rest of the query cannot count its rows. */
final class Counting {
  private Counting() {}

  /** Whether these clauses can tell a row of their input from its duplicates. */
  static boolean counts(List<Clause> clauses, Scope scope, boolean resultIsCounted) {
    if (clauses.isEmpty()) {
      return resultIsCounted;
    }
    Clause clause = clauses.get(0);
    boolean later =
        counts(clauses.subList(1, clauses.size()), scope.after(clause), resultIsCounted);
    if (clause instanceof Clause.Return result) {
      List<Expression.Aggregate> aggregates = Returning.aggregates(result, scope);
      if (!aggregates.isEmpty() || result.groupBy() != null) {
        return aggregates.stream().anyMatch(Counting::counts);
      }
      return !result.distinct() && counts(result.page(), later);
    }
    if (clause instanceof Clause.Combine combine) {
      boolean sides = sidesCount(combine, later);
      return counts(combine.left().clauses(), scope, sides)
          || counts(combine.right().clauses(), scope, sides);
    }
    if (clause instanceof Clause.Page page) {
      return counts(page, later);
    }
    return changesGraph(clause) || (later && !(clause instanceof Clause.Finish));
  }

  static boolean sidesCount(Clause.Combine combine, boolean resultIsCounted) {
    return combine.operator() == Clause.Combinator.OTHERWISE ? resultIsCounted : combine.all();
  }

  private static boolean counts(Expression.Aggregate aggregate) {
    return !aggregate.distinct()
        && aggregate.function() != GqlFunction.MIN
        && aggregate.function() != GqlFunction.MAX;
  }

  private static boolean counts(Clause.@Nullable Page page, boolean later) {
    if (page == null || (page.offset() == null && page.limit() == null)) {
      return later;
    }
    return !(page.offset() == null
        && page.limit() instanceof Expression.Constant limit
        && limit.value().equals(Value.of(1)));
  }

  static boolean changesGraph(Clause clause) {
    return clause instanceof Clause.Insert
        || clause instanceof Clause.Create
        || (clause instanceof Clause.Call call
            && call.body().clauses().stream().anyMatch(Counting::changesGraph));
  }
}
