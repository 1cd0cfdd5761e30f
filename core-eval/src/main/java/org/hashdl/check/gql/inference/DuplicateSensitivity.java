package org.hashdl.check.gql.inference;

import java.util.List;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;

/** Tells after which clauses duplicate rows can make a difference to a query's result. */
final class DuplicateSensitivity {
  private DuplicateSensitivity() {}

  /** For each clause, whether the rows after it are counted; {@code atEnd} says so for the last. */
  static boolean[] afterEach(List<Clause> clauses, boolean atEnd) {
    boolean[] counted = new boolean[clauses.size()];
    boolean later = atEnd;
    for (int i = clauses.size() - 1; i >= 0; i--) {
      counted[i] = later;
      later = counts(clauses.get(i), later);
    }
    return counted;
  }

  private static boolean counts(Clause clause, boolean later) {
    if (clause instanceof Clause.Return result) {
      List<Expression> parts =
          result.items().stream().flatMap(item -> item.value().flattened().stream()).toList();
      List<Expression.Aggregate> aggregates = Patterns.only(Expression.Aggregate.class, parts);
      boolean merges = result.distinct() || result.groupBy() != null || !aggregates.isEmpty();
      return merges ? aggregates.stream().anyMatch(DuplicateSensitivity::counts) : later;
    }
    if (clause instanceof Clause.Combine combine) {
      return later && combine.all();
    }
    if (clause instanceof Clause.Finish || clause instanceof Clause.Opaque) {
      return false;
    }
    return later
        || clause instanceof Clause.Insert
        || (clause instanceof Clause.Create create && create.from() == null);
  }

  private static boolean counts(Expression.Aggregate aggregate) {
    GqlFunction function = aggregate.function();
    return !aggregate.distinct() && function != GqlFunction.MIN && function != GqlFunction.MAX;
  }
}
