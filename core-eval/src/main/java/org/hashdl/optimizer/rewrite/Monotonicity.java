package org.hashdl.optimizer.rewrite;

import java.util.List;
import java.util.Map;
import org.hashdl.optimizer.cost.Statistics;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Follows a preference for an expression's value down to the measures of a path in it. A condition
 * that should be true prefers {@code GREATEST}.
 *
 * @param outputs the lists and paths of one search, by variable
 */
record Monotonicity(Map<String, PathQuery.Output> outputs, Statistics statistics) {
  /** Told of what an expression reads. */
  interface Listener {
    /** The value of {@code part} is that of a measure. */
    void measure(Expr part, Measure measure, PathUse.Goal goal);

    /** A variable that stands in no measure. */
    void variable(String name, PathUse.Goal goal);
  }

  /**
   * For a condition, where unknown lies between false and true. As a value it does not: an
   * aggregate skips it, and a sort puts it last.
   */
  void followCondition(Expr condition, PathUse.Goal goal, Listener listener) {
    if (condition instanceof Expr.And
        || condition instanceof Expr.Or
        || condition instanceof Expr.Not) {
      PathUse.Goal own = condition instanceof Expr.Not ? goal.opposite() : goal;
      condition.operands().forEach(operand -> followCondition(operand, own, listener));
    } else {
      follow(condition, goal, listener);
    }
  }

  void follow(Expr expr, PathUse.Goal goal, Listener listener) {
    Measure measure = Measure.of(expr, outputs);
    Measure owner = expr instanceof Expr.Property read ? ownerOf(read) : null;
    if (measure != null) {
      listener.measure(expr, measure, measure.isOfOneElement() ? PathUse.Goal.EXACT : goal);
    } else if (owner != null && owner.isOfOneElement() && expr instanceof Expr.Property read) {
      Expr item = new Expr.Property(new Expr.Variable(Measure.ITEM), read.key());
      listener.measure(expr, new Measure(owner.kind(), owner.list(), item), goal);
    } else if (expr instanceof Expr.Holds holds) {
      followCondition(holds.operand(), goal, listener);
    } else if (expr instanceof Expr.Variable variable) {
      listener.variable(variable.name(), goal);
    } else if (expr instanceof Expr.Binder
        || expr instanceof Expr.Fold
        || expr instanceof Expr.Exists
        || expr instanceof Expr.Scalar) {
      expr.variables().forEach(name -> listener.variable(name, PathUse.Goal.EXACT));
    } else {
      List<Expr> operands = expr.operands();
      for (int i = 0; i < operands.size(); i++) {
        follow(operands.get(i), goalOfOperand(expr, i, goal), listener);
      }
    }
  }

  /** A single element is the last with its mark. */
  private @Nullable Measure ownerOf(Expr.Property read) {
    PathQuery.Output output =
        read.owner() instanceof Expr.Variable owner ? outputs.get(owner.name()) : null;
    return (output != null && output.shape() == PathQuery.Shape.ELEMENT)
        ? new Measure(Measure.Kind.LAST, output.name(), null)
        : Measure.of(read.owner(), outputs);
  }

  private PathUse.Goal goalOfOperand(Expr expr, int place, PathUse.Goal goal) {

    if (expr instanceof Expr.Not) {
      return goal.opposite();
    }
    if (expr instanceof Expr.Compare compare) {
      return switch (place == 0 ? compare.operator() : compare.operator().turned()) {
        case GREATER, GREATER_OR_EQUAL -> goal;
        case LESS, LESS_OR_EQUAL -> goal.opposite();
        case EQUAL, NOT_EQUAL -> PathUse.Goal.EXACT;
      };
    }
    if (!(expr instanceof Expr.Call call) || call.operands().size() != 2) {
      return PathUse.Goal.EXACT;
    }
    Expr other = call.operands().get(1 - place);
    Value constant = statistics.constant(other);
    // Adding months to date-times does not keep their order: both the 30th and the 31st may
    // become the 28th.
    boolean keepsOrder =
        constant instanceof Value.Duration duration
            ? duration.months() == 0
            : constant != null
                || isNumber(call.operands().get(place))
                || hasNoMonths(other, call.operands().get(place));
    boolean positive = constant != null && Comparison.order(constant, Value.of(0)) > 0;
    return switch (call.function()) {
      case ADD -> keepsOrder ? goal : PathUse.Goal.EXACT;
      case SUBTRACT -> !keepsOrder ? PathUse.Goal.EXACT : place == 0 ? goal : goal.opposite();
      case MULTIPLY -> positive ? goal : PathUse.Goal.EXACT;
      case DIVIDE ->
          (positive
                  && place == 0
                  && (constant instanceof Value.Real || isNumber(call.operands().get(0))))
              ? goal
              : PathUse.Goal.EXACT;
      default -> PathUse.Goal.EXACT;
    };
  }

  private boolean isNumber(Expr expr) {
    Measure measure = Measure.of(expr, outputs);
    return measure != null && measure.accumulates();
  }

  /**
   * Whether a term cannot add months to a date-time. A search keeps no sum or extreme of such
   * values, and two values of one key are of one kind wherever that key has an order.
   */
  private boolean hasNoMonths(Expr term, Expr other) {
    if (term instanceof Expr.Property read) {
      return ownerOf(read) != null
          && other instanceof Expr.Property same
          && same.key().equals(read.key());
    }
    return Measure.of(term, outputs) != null;
  }
}
