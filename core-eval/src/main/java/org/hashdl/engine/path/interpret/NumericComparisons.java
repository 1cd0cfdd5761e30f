package org.hashdl.engine.path.interpret;

import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.path.automaton.Dominance;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.NumberColumn;
import org.hashdl.plan.Expr;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A fast path that compares numeric properties as doubles, without allocating values. An operand
 * that a double cannot represent, such as a missing value or a huge integer, is read as NaN, and
 * the comparison then falls back to the general evaluator.
 *
 * @param properties how to read an operand, or null if it is not held as numbers
 */
record NumericComparisons(
    Instruction.Check check,
    Scope scope,
    Function<Dominance.Operand, @Nullable DoubleSupplier> properties) {

  /** The test, or null if the comparison is of another form. */
  @Nullable IntPredicate compare(Expr.Compare compare, Supplier<IntPredicate> general) {
    DoubleSupplier left = number(compare.left());
    DoubleSupplier right = number(compare.right());
    if (left == null
        || right == null
        || !(readsRegisters(compare.left()) || readsRegisters(compare.right()))) {
      return null;
    }
    IntPredicate fallback = general.get();
    int accepted = accepted(compare.operator());
    return position -> {
      double a = left.getAsDouble();
      double b = right.getAsDouble();
      int order = a < b ? 0b001 : a > b ? 0b100 : a == b ? 0b010 : 0;
      return order == 0 ? fallback.test(position) : (accepted & order) != 0;
    };
  }

  /** Bits for less, equal and greater, from the lowest. */
  static int accepted(Expr.Comparator operator) {
    return switch (operator) {
      case LESS -> 0b001;
      case LESS_OR_EQUAL -> 0b011;
      case EQUAL -> 0b010;
      case NOT_EQUAL -> 0b101;
      case GREATER_OR_EQUAL -> 0b110;
      case GREATER -> 0b100;
    };
  }

  /** Reads a key of the element in a register. */
  static @Nullable DoubleSupplier column(
      Graph graph, String key, ElementKind kind, int[] content, int register) {
    NumberColumn column = graph.numbers(key, kind);
    if (column == null || column.type().family() != ValueType.INTEGER) {
      return null;
    }
    int first = kind == ElementKind.NODE ? 0 : graph.nodeCount();
    boolean floats = column.type() == ValueType.FLOAT;
    return () -> {
      int row = content[register] - first;
      if (!column.has(row)) {
        return Double.NaN;
      }
      return floats
          ? Double.longBitsToDouble(column.bits(row))
          : SortKeys.exactly((double) column.bits(row));
    };
  }

  private @Nullable DoubleSupplier number(Expr expr) {
    Dominance.Operand operand = Dominance.propertyIn(expr, check);
    if (operand != null) {
      return properties.apply(operand);
    }
    if (!readsRegisters(expr)) {
      return expr.mayFail() ? null : outer(expr);
    }
    if (!(expr instanceof Expr.Call call) || call.operands().size() != 2) {
      return null;
    }
    DoubleSupplier left = number(call.operands().get(0));
    DoubleSupplier right = number(call.operands().get(1));
    if (left == null || right == null) {
      return null;
    }
    return switch (call.function()) {
      case ADD -> () -> SortKeys.exactly(left.getAsDouble() + right.getAsDouble());
      case SUBTRACT -> () -> SortKeys.exactly(left.getAsDouble() - right.getAsDouble());
      case MULTIPLY -> () -> SortKeys.exactly(left.getAsDouble() * right.getAsDouble());
      default -> null;
    };
  }

  private @Nullable DoubleSupplier outer(Expr expr) {
    Evaluator evaluator = ExpressionCompiler.compile(expr, scope);
    if (!(expr instanceof Expr.Constant || expr instanceof Expr.Parameter)) {
      return () -> toDouble(evaluator.evaluate());
    }
    double constant = toDouble(evaluator.evaluate());
    return Double.isNaN(constant) ? null : () -> constant;
  }

  private boolean readsRegisters(Expr expr) {
    Set<String> variables = expr.variables();
    return check.reads().stream().anyMatch(read -> variables.contains(read.variable()));
  }

  private static double toDouble(Value value) {
    if (value instanceof Value.Int integer) {
      return SortKeys.exactly((double) integer.value());
    }
    return value instanceof Value.Real real ? real.value() : Double.NaN;
  }
}
