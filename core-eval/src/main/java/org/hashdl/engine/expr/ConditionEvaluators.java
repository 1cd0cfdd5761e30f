package org.hashdl.engine.expr;

import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Expr;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** Compiles comparisons and connectives. Whatever is neither true nor false is unknown. */
final class ConditionEvaluators {
  private ConditionEvaluators() {}

  static Evaluator compare(Expr.Comparator operator, Evaluator left, Evaluator right) {
    return switch (operator) {
      case EQUAL -> () -> Comparison.equal(left.evaluate(), right.evaluate());
      case NOT_EQUAL -> () -> not(Comparison.equal(left.evaluate(), right.evaluate()));
      case LESS -> ordered(left, right, -1, -1);
      case LESS_OR_EQUAL -> ordered(left, right, -1, 0);
      case GREATER -> ordered(left, right, 1, 1);
      case GREATER_OR_EQUAL -> ordered(left, right, 0, 1);
    };
  }

  static Value not(Value value) {
    return value instanceof Value.Bool ? Value.of(value == Value.Bool.FALSE) : Value.NULL;
  }

  /**
   * A conjunction if false is decisive, a disjunction if true is. A decisive operand outweighs an
   * error in another, so their order does not matter.
   */
  static Evaluator connective(Evaluator[] operands, Value decisive) {
    Value neutral = not(decisive);
    return () -> {
      Value result = neutral;
      DiagnosticException first = null;
      for (Evaluator operand : operands) {
        try {
          Value value = operand.evaluate();
          if (value == decisive) {
            return decisive;
          }
          result = value == neutral ? result : Value.NULL;
        } catch (DiagnosticException error) {
          first = DeferredError.toReport(first, error);
        }
      }
      if (first != null) {
        throw first;
      }
      return result;
    };
  }

  static Evaluator choose(Expr.Case choice, Scope scope) {
    Evaluator[] conditions = ExpressionCompiler.compileAll(choice.conditions(), scope);
    Evaluator[] results = ExpressionCompiler.compileAll(choice.results(), scope);
    Evaluator otherwise = ExpressionCompiler.compile(choice.otherwise(), scope);
    return () -> {
      for (int i = 0; i < conditions.length; i++) {
        if (conditions[i].evaluate() == Value.Bool.TRUE) {
          return results[i].evaluate();
        }
      }
      return otherwise.evaluate();
    };
  }

  private static Evaluator ordered(Evaluator left, Evaluator right, int least, int greatest) {
    return () -> {
      int order = Comparison.order(left.evaluate(), right.evaluate());
      return order == Comparison.UNORDERED
          ? Value.NULL
          : Value.of(least <= order && order <= greatest);
    };
  }
}
