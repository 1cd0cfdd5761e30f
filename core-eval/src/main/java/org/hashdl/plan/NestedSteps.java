package org.hashdl.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Looks into steps, and into the steps that their subqueries run. */
public final class NestedSteps {
  private NestedSteps() {}

  /** Whether a test holds for any step at any depth. */
  public static boolean anyMatch(List<? extends Step> steps, Predicate<Step> test) {
    for (Step step : steps) {
      if (test.test(step) || anyMatch(inner(step), test)) {
        return true;
      }
      for (Expr expr : expressions(step)) {
        if (anyMatch(expr, test)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the rows of some steps depend only on the current row and the graph in use. */
  public static boolean onlyRead(List<? extends Step> steps) {
    return !anyMatch(
        steps,
        step ->
            step instanceof TableStep.Use
                || step instanceof TableStep.Create
                || step instanceof TableStep.Insert);
  }

  private static boolean anyMatch(Expr expr, Predicate<Step> test) {
    if (expr instanceof Expr.Exists exists) {
      return anyMatch(exists.steps(), test);
    }
    return expr instanceof Expr.Scalar scalar
        ? anyMatch(scalar.steps(), test)
        : expr.operands().stream().anyMatch(operand -> anyMatch(operand, test));
  }

  private static List<Step> inner(Step step) {
    if (step instanceof TableStep.Apply apply) return apply.steps();
    if (step instanceof TableStep.SearchFromAll all) return List.of(all.search());
    if (step instanceof TableStep.Create create && create.from() != null) return create.from();
    if (step instanceof TableStep.Combine both) {
      return Stream.concat(both.left().stream(), both.right().stream()).toList();
    }
    List<Step> inner = new ArrayList<>();
    if (step instanceof TableStep.Join join) {
      for (Conjunct conjunct : join.conjuncts()) {
        if (conjunct instanceof Conjunct.Atom atom) {
          inner.add(atom.step());
        } else if (conjunct instanceof Conjunct.Test test) {
          inner.add(new RowStep.Filter(test.condition()));
        }
      }
    }
    return inner;
  }

  /** Those that may hold subqueries, leaving aside the steps that change a graph. */
  public static List<Expr> expressions(Step step) {
    if (step instanceof RowStep.Filter filter) return List.of(filter.condition());
    if (step instanceof RowStep.Bind bind) return List.of(bind.value());
    if (step instanceof RowStep.Unnest unnest) return List.of(unnest.list());
    if (step instanceof RowStep.Seek seek) return List.of(seek.key(), seek.value());
    if (step instanceof TableStep.Page page) {
      return page.order().stream().map(TableStep.SortKey::key).toList();
    }
    if (step instanceof TableStep.Group group) {
      return group.results().values().stream().flatMap(of -> of.arguments().stream()).toList();
    }
    List<Expr> all = new ArrayList<>();
    if (step instanceof RowStep.Search search) {
      search.query().selector().costs().forEach(cost -> all.add(cost.value()));
      for (Regex part : search.query().regex().flattened()) {
        if (part instanceof Regex.Test test) {
          all.add(test.condition());
        }
      }
    }
    return all;
  }
}
