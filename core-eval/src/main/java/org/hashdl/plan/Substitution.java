package org.hashdl.plan;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rewrites expressions. */
public final class Substitution {
  private Substitution() {}

  /**
   * An expression with parts of it replaced, outermost first. Subqueries stay as they are.
   *
   * @param replacement null for a part whose operands are to be looked at
   */
  public static Expr replace(Expr expr, Function<Expr, @Nullable Expr> replacement) {
    Expr replaced = replacement.apply(expr);
    if (replaced != null || expr.operands().isEmpty()) {
      return replaced != null ? replaced : expr;
    }
    return withOperands(
        expr, expr.operands().stream().map(operand -> replace(operand, replacement)).toList());
  }

  /**
   * An expression in which all variables have other names, also those that it binds itself.
   * Precondition: it has no {@code Exists} and no {@code Scalar}, and no two names become one.
   */
  public static Expr rename(Expr expr, UnaryOperator<String> names) {
    if (expr instanceof Expr.Variable variable) {
      return new Expr.Variable(names.apply(variable.name()));
    }
    if (expr instanceof Expr.Continues path) {
      return new Expr.Continues(rename(path.regex(), names));
    }
    List<Expr> operands = expr.operands().stream().map(part -> rename(part, names)).toList();
    if (expr instanceof Expr.Let let) {
      return new Expr.Let(names.apply(let.variable()), operands.get(0), operands.get(1));
    }
    if (expr instanceof Expr.Each each) {
      return new Expr.Each(names.apply(each.variable()), operands.get(0), operands.get(1));
    }
    Expr renamed = operands.isEmpty() ? expr : withOperands(expr, operands);
    return renamed instanceof Expr.Fold fold
        ? new Expr.Fold(fold.lists().stream().map(names).toList(), fold.aggregation())
        : renamed;
  }

  /** The same for the marks and conditions of a regex that has no subpath and forgets nothing. */
  public static Regex rename(Regex regex, UnaryOperator<String> names) {
    return regex.replace(
        item -> {
          if (item instanceof Regex.Test test) {
            return List.of(
                new Regex.Test(
                    rename(test.condition(), names),
                    test.lists().stream().map(names).collect(Collectors.toSet())));
          }
          return List.of(
              item instanceof Regex.Mark mark ? new Regex.Mark(names.apply(mark.name())) : item);
        });
  }

  private static Expr withOperands(Expr expr, List<Expr> all) {
    Expr first = all.get(0);
    if (expr instanceof Expr.Property read) return new Expr.Property(first, read.key());
    if (expr instanceof Expr.Compare is) return new Expr.Compare(is.operator(), first, all.get(1));
    if (expr instanceof Expr.And) return new Expr.And(all);
    if (expr instanceof Expr.Or) return new Expr.Or(all);
    if (expr instanceof Expr.Plainest) return new Expr.Plainest(all);
    if (expr instanceof Expr.Not) return new Expr.Not(first);
    if (expr instanceof Expr.Holds) return new Expr.Holds(first);
    if (expr instanceof Expr.Fails) return new Expr.Fails(first);
    if (expr instanceof Expr.Each each) return new Expr.Each(each.variable(), first, all.get(1));
    if (expr instanceof Expr.Let let) return new Expr.Let(let.variable(), first, all.get(1));
    if (expr instanceof Expr.Struct struct) return new Expr.Struct(struct.names(), all);
    if (expr instanceof Expr.Cast cast) return new Expr.Cast(first, cast.type(), cast.location());
    if (expr instanceof Expr.IsTyped test) return new Expr.IsTyped(first, test.type());
    if (expr instanceof Expr.HasLabels test) return new Expr.HasLabels(first, test.labels());
    if (expr instanceof Expr.Call call) {
      return new Expr.Call(call.function(), all, call.partial(), call.location());
    }
    if (expr instanceof Expr.Fold fold) {
      Aggregation of = fold.aggregation();
      return new Expr.Fold(
          fold.lists(), new Aggregation(of.kind(), of.distinct(), all, of.location()));
    }
    int branches = all.size() / 2;
    return new Expr.Case(
        all.subList(0, branches), all.subList(branches, 2 * branches), all.get(2 * branches));
  }
}
