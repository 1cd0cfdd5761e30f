package org.hashdl.engine.expr;

import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.hashdl.engine.Scope;
import org.hashdl.plan.Expr;
import org.hashdl.value.Value;

/** Compiles calls of built-in functions. */
final class Calls {
  private final Expr.Call call;
  private final Evaluator[] operands;

  private Calls(Expr.Call call, Scope scope) {
    this.call = call;
    this.operands = Expressions.compileAll(call.operands(), scope);
  }

  static Evaluator compile(Expr.Call call, Scope scope) {
    return new Calls(call, scope).evaluator();
  }

  private Evaluator evaluator() {
    return switch (call.function()) {
      case ADD -> binary(Arithmetic::add);
      case SUBTRACT -> binary(Arithmetic::subtract);
      case MULTIPLY -> binary(Arithmetic::multiply);
      case DIVIDE -> binary(Arithmetic::divide);
      case MODULO -> binary(Arithmetic::modulo);
      case NEGATE -> unary(Arithmetic::negate);
      case ABS -> unary(Arithmetic::abs);
      case LOWER -> unary(text -> Value.of(Arguments.string(text).toLowerCase(Locale.ROOT)));
      case UPPER -> unary(text -> Value.of(Arguments.string(text).toUpperCase(Locale.ROOT)));
      case ID -> unary(element -> Value.of(Arguments.element(element).id()));
      case DATE -> unary(TemporalFunctions::date);
      case DATETIME -> unary(TemporalFunctions::dateTime);
      case DURATION -> unary(TemporalFunctions::duration);
      case LENGTH -> unary(list -> Value.of(Arguments.list(list).size()));
      case FIRST -> unary(ListFunctions::first);
      case LAST -> unary(ListFunctions::last);
      case LAST_IF_LIST -> unary(v -> v instanceof Value.Array ? ListFunctions.last(v) : v);
      case IN -> binary(ListFunctions::in);
      case LIST_SUM -> unary(list -> ListFunctions.fold(list, new Sum(false, Value.of(0))));
      case LIST_MIN -> unary(list -> ListFunctions.fold(list, Extreme.least()));
      case LIST_MAX -> unary(list -> ListFunctions.fold(list, Extreme.greatest()));
      case LIST_AVG -> unary(list -> ListFunctions.fold(list, new Sum(true, Value.NULL)));
    };
  }

  private Evaluator unary(UnaryOperator<Value> function) {
    Evaluator operand = operands[0];
    return () -> {
      Value value = operand.evaluate();
      try {
        return value == Value.NULL ? value : function.apply(value);
      } catch (Fault fault) {
        return failed(fault);
      }
    };
  }

  private Evaluator binary(BinaryOperator<Value> function) {
    Evaluator left = operands[0];
    Evaluator right = operands[1];
    return () -> {
      Value a = left.evaluate();
      Value b = right.evaluate();
      try {
        return a == Value.NULL || b == Value.NULL ? Value.NULL : function.apply(a, b);
      } catch (Fault fault) {
        return failed(fault);
      }
    };
  }

  private Value failed(Fault fault) {
    if (call.partial() && !fault.isOverflow()) {
      return Value.NULL;
    }
    throw fault.at(call.location());
  }
}
