package org.hashdl.naive.gql;

import java.util.List;
import java.util.Set;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads the bounds that conditions such as {@code path_length(p) <= 3} put on a variable. */
record Bounds(Evaluation run, List<Expression> conjuncts) {
  static final int NONE = Integer.MAX_VALUE;

  int edges(@Nullable Name path) {
    return path == null ? NONE : ofAll(conjuncts, path.text(), Set.of(GqlFunction.PATH_LENGTH));
  }

  int items(String list) {
    return ofAll(conjuncts, list, Set.of(GqlFunction.SIZE, GqlFunction.COUNT));
  }

  private int ofAll(List<Expression> conditions, String name, Set<GqlFunction> measures) {
    return conditions.stream().mapToInt(one -> of(one, name, measures)).min().orElse(NONE);
  }

  private int of(Expression condition, String name, Set<GqlFunction> measures) {
    if (condition instanceof Expression.And) {
      return ofAll(condition.operands(), name, measures);
    }
    if (condition instanceof Expression.Or) {
      return condition.operands().stream().mapToInt(c -> of(c, name, measures)).max().orElseThrow();
    }
    if (!(condition instanceof Expression.Compare compare)) {
      return NONE;
    }
    int below = measures(compare.left(), name, measures) ? constant(compare.right()) : NONE;
    int above = measures(compare.right(), name, measures) ? constant(compare.left()) : NONE;
    return switch (compare.operator()) {
      case LESS, LESS_OR_EQUAL -> below;
      case GREATER, GREATER_OR_EQUAL -> above;
      case EQUAL -> Math.min(below, above);
      case NOT_EQUAL -> NONE;
    };
  }

  private static boolean measures(Expression expression, String name, Set<GqlFunction> measures) {
    boolean measure =
        (expression instanceof Expression.Call call && measures.contains(call.function()))
            || (expression instanceof Expression.Aggregate count
                && !count.distinct()
                && measures.contains(count.function()));
    return measure
        && expression.operands().size() == 1
        && expression.operands().get(0) instanceof Expression.Variable variable
        && variable.name().text().equals(name);
  }

  private int constant(Expression limit) {
    return (limit instanceof Expression.Constant || limit instanceof Expression.Parameter)
            && new Expressions(run, Scope.EMPTY).value(limit, Row.EMPTY) instanceof Value.Int most
        ? (int) Math.max(0, Math.min(NONE, most.value()))
        : NONE;
  }
}
