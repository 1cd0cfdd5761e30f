package org.hashdl.engine.expr;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hashdl.engine.function.Accumulator;
import org.hashdl.engine.function.ArgumentTypes;
import org.hashdl.engine.function.Arithmetic;
import org.hashdl.engine.function.GraphFunctions;
import org.hashdl.engine.function.ListFunctions;
import org.hashdl.engine.function.MinMax;
import org.hashdl.engine.function.NumericFunctions;
import org.hashdl.engine.function.StringFunctions;
import org.hashdl.engine.function.StringFunctions.Side;
import org.hashdl.engine.function.Sum;
import org.hashdl.engine.function.TemporalArithmetic;
import org.hashdl.engine.function.TemporalFunctions;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Expr;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** Compiles calls of built-in functions. */
record FunctionCalls(Expr.Call call, Evaluator[] operands, Run run) {
  static Evaluator compile(Expr.Call call, Scope scope) {
    Evaluator[] operands = ExpressionCompiler.compileAll(call.operands(), scope);
    return new FunctionCalls(call, operands, scope.run()).evaluator();
  }

  private Evaluator evaluator() {
    GraphFunctions graph = new GraphFunctions(run.working());
    return switch (call.function()) {
      case ADD -> binary(Arithmetic::add);
      case SUBTRACT -> binary(Arithmetic::subtract);
      case MULTIPLY -> binary(Arithmetic::multiply);
      case DIVIDE -> binary(Arithmetic::divide);
      case MODULO -> binary(Arithmetic::modulo);
      case NEGATE -> unary(Arithmetic::negate);
      case ABS -> unary(Arithmetic::abs);
      case FLOOR -> unary(number -> NumericFunctions.round(Math::floor, number));
      case CEILING -> unary(number -> NumericFunctions.round(Math::ceil, number));
      case POWER -> binary(NumericFunctions::power);
      case LOG -> binary(NumericFunctions::log);
      case SQRT -> real(StrictMath::sqrt);
      case EXP -> real(StrictMath::exp);
      case LN -> real(NumericFunctions::ln);
      case LOG10 -> real(NumericFunctions::log10);
      case SIN -> real(StrictMath::sin);
      case COS -> real(StrictMath::cos);
      case TAN -> real(StrictMath::tan);
      case COT -> real(NumericFunctions::cot);
      case SINH -> real(StrictMath::sinh);
      case COSH -> real(StrictMath::cosh);
      case TANH -> real(StrictMath::tanh);
      case ASIN -> real(StrictMath::asin);
      case ACOS -> real(StrictMath::acos);
      case ATAN -> real(StrictMath::atan);
      case DEGREES -> real(StrictMath::toDegrees);
      case RADIANS -> real(StrictMath::toRadians);

      case AS_BOOLEAN -> unary(value -> Value.of(ArgumentTypes.truth(value)));
      case XOR -> binary((a, b) -> Value.of(ArgumentTypes.truth(a) != ArgumentTypes.truth(b)));
      case IS_NULL -> () -> Value.of(operands[0].evaluate() == Value.NULL);
      case IS_TRUE -> () -> Value.of(operands[0].evaluate() == Value.Bool.TRUE);
      case IS_FALSE -> () -> Value.of(operands[0].evaluate() == Value.Bool.FALSE);
      case COALESCE -> this::coalesce;
      case NULLIF ->
          withNulls((a, b) -> Comparison.equal(a, b) == Value.Bool.TRUE ? Value.NULL : a);

      case LOWER -> unary(text -> Value.of(ArgumentTypes.string(text).toLowerCase(Locale.ROOT)));
      case UPPER -> unary(text -> Value.of(ArgumentTypes.string(text).toUpperCase(Locale.ROOT)));
      case CHAR_LENGTH -> unary(StringFunctions::charLength);
      case BYTE_LENGTH -> unary(bytes -> Value.of(ArgumentTypes.hex(bytes).length() / 2));
      case LEFT -> binary(StringFunctions::left);
      case RIGHT -> binary(StringFunctions::right);
      case TRIM_LEADING -> variadic(all -> StringFunctions.trimOne(Side.LEADING, all));
      case TRIM_TRAILING -> variadic(all -> StringFunctions.trimOne(Side.TRAILING, all));
      case TRIM_BOTH -> variadic(all -> StringFunctions.trimOne(Side.BOTH, all));
      case LTRIM -> variadic(all -> StringFunctions.trimAny(Side.LEADING, all));
      case RTRIM -> variadic(all -> StringFunctions.trimAny(Side.TRAILING, all));
      case BTRIM -> variadic(all -> StringFunctions.trimAny(Side.BOTH, all));
      case NORMALIZE -> binary(StringFunctions::normalize);
      case IS_NORMALIZED -> binary(StringFunctions::isNormalized);

      case NOW -> this::now;
      case DATE -> unary(TemporalFunctions::date);
      case DATETIME -> unary(TemporalFunctions::dateTime);
      case LOCAL_TIME -> unary(TemporalFunctions::localTime);
      case ZONED_TIME -> unary(TemporalFunctions::zonedTime);
      case LOCAL_DATETIME -> unary(TemporalFunctions::localDateTime);
      case ZONED_DATETIME -> unary(TemporalFunctions::zonedDateTime);
      case DURATION -> unary(TemporalFunctions::duration);
      case DURATION_BETWEEN -> binary(TemporalArithmetic::between);
      case MONTHS_BETWEEN -> binary(TemporalArithmetic::monthsBetween);

      case LIST -> () -> new Value.Array(arguments());
      case AS_LIST ->
          unary(
              list ->
                  list instanceof Value.Array ? list : new Value.Array(ArgumentTypes.list(list)));
      case LENGTH -> unary(list -> Value.of(ArgumentTypes.list(list).size()));
      case CARDINALITY -> unary(ListFunctions::cardinality);
      case FIRST -> unary(ListFunctions::first);
      case LAST -> unary(ListFunctions::last);
      case LAST_IF_LIST -> unary(v -> v instanceof Value.Array ? ListFunctions.last(v) : v);

      case IN -> withNulls(new Membership(run.tuning())::test);
      case TRIM -> binary(ListFunctions::trim);
      case CONCATENATE -> binary(ListFunctions::concatenate);
      case LIST_SUM -> fold(() -> new Sum(false, Value.of(0)));
      case LIST_AVG -> fold(() -> new Sum(true, Value.NULL));
      case LIST_MIN -> unary(list -> ListFunctions.extreme(list, MinMax::least));
      case LIST_MAX -> unary(list -> ListFunctions.extreme(list, MinMax::greatest));

      case ID -> unary(element -> Value.of(ArgumentTypes.element(element).id()));
      case FIELD -> binary((owner, key) -> graph.field(owner, ArgumentTypes.string(key)));
      case PROPERTY_EXISTS -> binary(graph::propertyExists);
      case ORIGIN -> binary(graph::origin);
      case SOURCE -> unary(edge -> graph.end(edge, true));
      case DESTINATION -> unary(edge -> graph.end(edge, false));
      case IS_DIRECTED -> unary(graph::isDirected);
      case IS_SOURCE -> binary((node, edge) -> graph.isEnd(node, edge, true));
      case IS_DESTINATION -> binary((node, edge) -> graph.isEnd(node, edge, false));
      case SAME -> variadic(all -> Value.of(GraphFunctions.distinctElements(all) == 1));
      case ALL_DIFFERENT ->
          variadic(all -> Value.of(GraphFunctions.distinctElements(all) == all.size()));
      case EDGE_DISJOINT -> binary(graph::edgeDisjoint);
      case PATH -> variadic(graph::path);
      case ELEMENTS -> unary(path -> new Value.Array(List.copyOf(ArgumentTypes.path(path))));
      case PATH_LENGTH -> unary(graph::pathLength);
    };
  }

  private Value now() {
    return new Value.DateTime(
        LocalDateTime.ofInstant(run.startedAt(), ZoneOffset.UTC), ZoneOffset.UTC);
  }

  private Value coalesce() {
    Value value = Value.NULL;
    for (int i = 0; i < operands.length && value == Value.NULL; i++) {
      value = operands[i].evaluate();
    }
    return value;
  }

  private List<Value> arguments() {
    List<Value> values = new ArrayList<>(operands.length);
    for (Evaluator operand : operands) {
      values.add(operand.evaluate());
    }
    return values;
  }

  private Evaluator real(DoubleUnaryOperator function) {
    String name = call.function().name().toLowerCase(Locale.ROOT);
    return unary(number -> NumericFunctions.real(name, function, number));
  }

  private Evaluator fold(Supplier<Accumulator> accumulator) {
    return unary(list -> ListFunctions.fold(list, accumulator.get()));
  }

  private Evaluator unary(UnaryOperator<Value> function) {
    Evaluator operand = operands[0];
    return () -> {
      Value value = operand.evaluate();
      try {
        return value == Value.NULL ? value : function.apply(value);
      } catch (ValueError error) {
        return failed(error);
      }
    };
  }

  private Evaluator binary(BinaryOperator<Value> function) {
    return withNulls(
        (a, b) -> a == Value.NULL || b == Value.NULL ? Value.NULL : function.apply(a, b));
  }

  private Evaluator withNulls(BinaryOperator<Value> function) {
    Evaluator left = operands[0];
    Evaluator right = operands[1];
    return () -> {
      try {
        return function.apply(left.evaluate(), right.evaluate());
      } catch (ValueError error) {
        return failed(error);
      }
    };
  }

  private Evaluator variadic(Function<List<Value>, Value> function) {
    return () -> {
      List<Value> values = arguments();
      try {
        return values.contains(Value.NULL) ? Value.NULL : function.apply(values);
      } catch (ValueError error) {
        return failed(error);
      }
    };
  }

  private Value failed(ValueError error) {
    if (call.partial() && !error.isOverflow()) {
      return Value.NULL;
    }
    throw error.at(call.location());
  }
}
