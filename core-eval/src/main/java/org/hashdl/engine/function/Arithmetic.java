package org.hashdl.engine.function;

import java.math.BigDecimal;
import org.hashdl.value.Value;

/** The arithmetic operators, on values that are not null. */
public final class Arithmetic {
  private static final String INTEGER = "a 64-bit integer";

  private Arithmetic() {}

  public static Value add(Value a, Value b) {
    if (a instanceof Value.Int x && b instanceof Value.Int y) {
      long sum = x.value() + y.value();
      if (((x.value() ^ sum) & (y.value() ^ sum)) < 0) {
        throw ValueError.overflow(INTEGER);
      }
      return Value.of(sum);
    }
    if (ArgumentTypes.isNumber(a) && ArgumentTypes.isNumber(b)) {
      return finite(ArgumentTypes.number(a) + ArgumentTypes.number(b));
    }
    if (a instanceof Value.Str x && b instanceof Value.Str y) {
      return Value.of(x.value() + y.value());
    }
    return TemporalArithmetic.add(a, b);
  }

  public static Value subtract(Value a, Value b) {
    if (a instanceof Value.Int x && b instanceof Value.Int y) {
      long difference = x.value() - y.value();
      if (((x.value() ^ y.value()) & (x.value() ^ difference)) < 0) {
        throw ValueError.overflow(INTEGER);
      }
      return Value.of(difference);
    }
    if (ArgumentTypes.isNumber(a) && ArgumentTypes.isNumber(b)) {
      return finite(ArgumentTypes.number(a) - ArgumentTypes.number(b));
    }
    return TemporalArithmetic.subtract(a, b);
  }

  public static Value multiply(Value a, Value b) {
    if (a instanceof Value.Int x && b instanceof Value.Int y) {
      long product = x.value() * y.value();
      if (Math.multiplyHigh(x.value(), y.value()) != product >> 63) {
        throw ValueError.overflow(INTEGER);
      }
      return Value.of(product);
    }
    if (ArgumentTypes.isNumber(a) && ArgumentTypes.isNumber(b)) {
      return finite(ArgumentTypes.number(a) * ArgumentTypes.number(b));
    }
    if (a instanceof Value.Duration duration && ArgumentTypes.isNumber(b)) {
      return TemporalArithmetic.scale(duration, decimal(b), BigDecimal.ONE);
    }
    if (b instanceof Value.Duration duration && ArgumentTypes.isNumber(a)) {
      return TemporalArithmetic.scale(duration, decimal(a), BigDecimal.ONE);
    }
    throw ValueError.cannot("multiply", a, b);
  }

  public static Value divide(Value a, Value b) {
    if (!ArgumentTypes.isNumber(b) || !(ArgumentTypes.isNumber(a) || a instanceof Value.Duration)) {
      throw ValueError.cannot("divide", a, b);
    }
    requireNonZero(b);
    if (a instanceof Value.Int x && b instanceof Value.Int y) {
      return y.value() == -1 ? negate(a) : Value.of(x.value() / y.value());
    }
    return a instanceof Value.Duration duration
        ? TemporalArithmetic.scale(duration, BigDecimal.ONE, decimal(b))
        : finite(ArgumentTypes.number(a) / ArgumentTypes.number(b));
  }

  public static Value modulo(Value a, Value b) {
    if (!ArgumentTypes.isNumber(a) || !ArgumentTypes.isNumber(b)) {
      throw ValueError.cannot("divide", a, b);
    }
    requireNonZero(b);
    return a instanceof Value.Int x && b instanceof Value.Int y
        ? Value.of(x.value() % y.value())
        : finite(ArgumentTypes.number(a) % ArgumentTypes.number(b));
  }

  public static Value negate(Value value) {
    if (value instanceof Value.Int) {
      return subtract(Value.of(0), value);
    }
    return value instanceof Value.Duration duration
        ? TemporalArithmetic.negate(duration)
        : finite(-ArgumentTypes.number(value));
  }

  public static Value abs(Value value) {
    boolean negative =
        value instanceof Value.Duration duration
            ? duration.months() < 0 || (duration.months() == 0 && duration.time().isNegative())
            : ArgumentTypes.number(value) < 0;
    return negative ? negate(value) : value;
  }

  /** A float result, which is never infinite, NaN or a negative zero. */
  public static Value finite(double result) {
    if (Double.isNaN(result)) {
      throw ValueError.undefined("the result is not a number");
    }
    if (Double.isInfinite(result)) {
      throw ValueError.overflow("a 64-bit float");
    }
    return Value.of(result + 0.0);
  }

  static BigDecimal decimal(Value number) {
    return number instanceof Value.Int whole
        ? BigDecimal.valueOf(whole.value())
        : BigDecimal.valueOf(ArgumentTypes.number(number));
  }

  private static void requireNonZero(Value divisor) {
    if (ArgumentTypes.number(divisor) == 0) {
      throw ValueError.undefined("division by zero");
    }
  }
}
