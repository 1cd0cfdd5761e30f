package org.hashdl.engine.expr;

import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.value.Comparison;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic and comparisons on encoded values. Each method gives null for types that it does not
 * cover, and its result gives {@link Encoding#OTHER} wherever the operator on values would raise an
 * error or change type.
 */
final class TypedOperators {
  private static final long OTHER = Encoding.OTHER;
  private static final long LARGEST_EXACT = 1L << 53;
  private static final Encoding MOMENT = new Encoding.Plain(ValueType.DATETIME, null);

  private TypedOperators() {}

  static @Nullable Typed compare(Expr.Comparator operator, Typed left, Typed right) {
    if (left.is(ValueType.ELEMENT) || left.is(ValueType.STRING)) {
      boolean equality = operator == Expr.Comparator.EQUAL || operator == Expr.Comparator.NOT_EQUAL;
      return left.encoding().equals(right.encoding()) && (equality || left.is(ValueType.STRING))
          ? ordered(operator, left, right)
          : null;
    }
    if (left.is(right.encoding().type())) {
      return ordered(operator, left, right);
    }
    return left.encoding().type().family() == right.encoding().type().family()
        ? ordered(operator, widened(left), widened(right))
        : null;
  }

  /** A comparison with a constant. */
  static @Nullable Typed compare(Expr.Comparator operator, Typed left, Value constant) {
    int accepted = accepted(operator);
    if (left.encoding() instanceof Encoding.Strings strings && constant instanceof Value.Str) {
      int place = Arrays.binarySearch(strings.sorted(), constant, Comparison::order);
      // A string that is not in the dictionary equals none, and is below the one in its place.
      return place >= 0
          ? against(accepted, left, place)
          : against((accepted & 0b101) | ((accepted & 0b100) >> 1), left, ~place);
    }
    Value parsed =
        constant instanceof Value.Str text && left.encoding().type().family() == ValueType.DATETIME
            ? Temporals.parseDateOrDateTime(text.value())
            : constant;
    Typed right = parsed == null ? null : constant(parsed);
    if (right != null && !right.is(left.encoding().type())) {
      right = widened(right);
    }
    if (right == null || !right.is(left.encoding().type()) || right.bits().getAsLong() == OTHER) {
      return right == null ? null : compare(operator, left, right);
    }
    return against(accepted, left, right.bits().getAsLong());
  }

  private static Typed against(int accepted, Typed left, long bound) {
    LongSupplier operand = left.bits();
    return Typed.of(
        Encoding.BOOLEAN,
        () -> verdict(accepted, operand.getAsLong(), bound),
        (batch, results) -> {
          long[] values = left.ofBatch().bits(batch);
          for (int row = 0, size = batch.size(); row < size; row++) {
            results[row] = verdict(accepted, values[row], bound);
          }
        });
  }

  static @Nullable Typed constant(Value value) {
    Encoding encoding = Encoding.of(value);
    return encoding == null ? null : Typed.constant(encoding, encoding.encode(value));
  }

  private static Typed ordered(Expr.Comparator operator, Typed left, Typed right) {
    int accepted = accepted(operator);
    LongSupplier first = left.bits();
    LongSupplier second = right.bits();
    return Typed.of(
        Encoding.BOOLEAN,
        () -> verdict(accepted, first.getAsLong(), second.getAsLong()),
        (batch, results) -> {
          long[] a = left.ofBatch().bits(batch);
          long[] b = right.ofBatch().bits(batch);
          for (int row = 0, size = batch.size(); row < size; row++) {
            results[row] = verdict(accepted, a[row], b[row]);
          }
        });
  }

  private static long verdict(int accepted, long a, long b) {
    return a > OTHER && b > OTHER
        ? (accepted >> (1 - Encoding.isLess(a, b) + Encoding.isLess(b, a))) & 1
        : Typed.special(a, b);
  }

  /** Bits for less, equal and greater, from the lowest. */
  private static int accepted(Expr.Comparator operator) {
    return switch (operator) {
      case LESS -> 0b001;
      case LESS_OR_EQUAL -> 0b011;
      case EQUAL -> 0b010;
      case NOT_EQUAL -> 0b101;
      case GREATER_OR_EQUAL -> 0b110;
      case GREATER -> 0b100;
    };
  }

  /** An integer as the equal float, and a date as its midnight. */
  private static Typed widened(Typed operand) {
    if (operand.is(ValueType.INTEGER)) {
      return operand.map(
          Encoding.FLOAT, n -> Math.abs(n) <= LARGEST_EXACT ? Encoding.ofFloat((double) n) : OTHER);
    }
    return operand.is(ValueType.DATE) ? operand.map(MOMENT, Encoding::nanosOfDay) : operand;
  }

  static @Nullable Typed binary(Builtin function, Typed a, Typed b) {
    if (a.is(ValueType.INTEGER) && b.is(ValueType.INTEGER)) {
      return a.with(b, Encoding.INTEGER, ofIntegers(function));
    }
    if (a.encoding().type().family() == ValueType.INTEGER
        && b.encoding().type().family() == ValueType.INTEGER) {
      return widened(a).with(widened(b), Encoding.FLOAT, ofFloats(function));
    }
    if (function != Builtin.ADD && function != Builtin.SUBTRACT) {
      return null;
    }
    LongBinaryOperator operator = ofIntegers(function);
    if (b.is(ValueType.DURATION) && (a.is(ValueType.DATETIME) || a.is(ValueType.DURATION))) {
      return a.with(b, a.encoding(), operator);
    }
    if (b.is(ValueType.DURATION) && a.is(ValueType.DATE)) {
      Typed days =
          b.map(
              Encoding.INTEGER,
              nanos ->
                  nanos % Encoding.NANOS_PER_DAY == 0 ? nanos / Encoding.NANOS_PER_DAY : OTHER);
      return a.with(days, Encoding.DATE, operator)
          .map(Encoding.DATE, day -> Encoding.nanosOfDay(day) == OTHER ? OTHER : day);
    }
    boolean isPoint = b.encoding().type().family() == ValueType.DATETIME;
    if (isPoint && function == Builtin.ADD) {
      return a.is(ValueType.DURATION) ? binary(function, b, a) : null;
    }
    return isPoint && a.encoding().type().family() == ValueType.DATETIME
        ? widened(a).with(widened(b), Encoding.DURATION, operator)
        : null;
  }

  static @Nullable Typed unary(Builtin function, Typed operand) {
    boolean whole = operand.is(ValueType.INTEGER) || operand.is(ValueType.DURATION);
    return switch (function) {
      case NEGATE, ABS -> {
        boolean always = function == Builtin.NEGATE;
        if (whole) {
          yield operand.map(operand.encoding(), n -> always || n < 0 ? -n : n);
        }
        yield operand.is(ValueType.FLOAT)
            ? operand.map(Encoding.FLOAT, n -> always || n < 0 ? finite(-Encoding.toFloat(n)) : n)
            : null;
      }
      case AS_BOOLEAN -> operand.is(ValueType.BOOLEAN) ? operand : null;
      case LAST_IF_LIST -> operand;
      case IS_NULL -> operand.test(value -> value == Encoding.NULL);
      case DATE -> date(operand);
      case SOURCE, DESTINATION -> end(operand, function == Builtin.SOURCE);
      default -> null;
    };
  }

  private static @Nullable Typed date(Typed operand) {
    if (!(operand.encoding() instanceof Encoding.Plain plain && operand.is(ValueType.DATETIME))) {
      return operand.is(ValueType.DATE) ? operand : null;
    }
    long shift = plain.zone().getTotalSeconds();
    return operand.map(
        Encoding.DATE,
        nanos -> floorDiv(floorDiv(nanos, Encoding.NANOS_PER_SECOND) + shift, 86_400));
  }

  /** For a positive divisor, and without a branch. */
  private static long floorDiv(long number, long divisor) {
    long sign = number >> 63;
    return ((number ^ sign) / divisor) ^ sign;
  }

  private static @Nullable Typed end(Typed operand, boolean source) {
    if (!(operand.encoding() instanceof Encoding.Elements elements)) {
      return null;
    }
    Graph graph = elements.graph();
    return operand.map(
        elements,
        index -> {
          int edge = (int) index;
          if (graph.isNode(edge) || !graph.isDirected(edge)) {
            return OTHER;
          }
          return source ? graph.source(edge) : graph.target(edge);
        });
  }

  private static LongBinaryOperator ofIntegers(Builtin function) {
    return switch (function) {
      case ADD -> (a, b) -> ((a ^ (a + b)) & (b ^ (a + b))) < 0 ? OTHER : Math.max(a + b, OTHER);
      case SUBTRACT -> (a, b) -> ((a ^ b) & (a ^ (a - b))) < 0 ? OTHER : Math.max(a - b, OTHER);
      case MULTIPLY ->
          (a, b) -> Math.multiplyHigh(a, b) != (a * b) >> 63 ? OTHER : Math.max(a * b, OTHER);
      case DIVIDE -> (a, b) -> b == 0 ? OTHER : a / b;
      default -> (a, b) -> b == 0 ? OTHER : a % b;
    };
  }

  private static LongBinaryOperator ofFloats(Builtin function) {
    return switch (function) {
      case ADD -> (a, b) -> finite(Encoding.toFloat(a) + Encoding.toFloat(b));
      case SUBTRACT -> (a, b) -> finite(Encoding.toFloat(a) - Encoding.toFloat(b));
      case MULTIPLY -> (a, b) -> finite(Encoding.toFloat(a) * Encoding.toFloat(b));
      case DIVIDE -> (a, b) -> finite(Encoding.toFloat(a) / Encoding.toFloat(b));
      default -> (a, b) -> finite(Encoding.toFloat(a) % Encoding.toFloat(b));
    };
  }

  private static long finite(double result) {
    return Double.isFinite(result) ? Encoding.ofFloat(result) : OTHER;
  }
}
