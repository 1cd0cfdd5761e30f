package org.hashdl.engine.expr;

import java.util.function.DoubleUnaryOperator;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

/** Rounding, powers and logarithms. {@link StrictMath} gives the same digits on every machine. */
final class NumericFunctions {
  private NumericFunctions() {}

  /** A function of floats, which has no result where it gives NaN. */
  static Value real(String name, DoubleUnaryOperator function, Value argument) {
    double result = function.applyAsDouble(Arguments.number(argument));
    if (Double.isNaN(result)) {
      throw Fault.undefined("`" + name + "` is not defined for " + ValueText.plain(argument));
    }
    return Arithmetic.finite(result);
  }

  static Value round(DoubleUnaryOperator rounding, Value number) {
    return number instanceof Value.Int
        ? number
        : Arithmetic.finite(rounding.applyAsDouble(Arguments.number(number)));
  }

  static double ln(double number) {
    return number > 0 ? StrictMath.log(number) : Double.NaN;
  }

  static double log10(double number) {
    return number > 0 ? StrictMath.log10(number) : Double.NaN;
  }

  static double cot(double angle) {
    return angle == 0 ? Double.NaN : 1 / StrictMath.tan(angle);
  }

  static Value log(Value baseValue, Value numberValue) {
    double base = Arguments.number(baseValue);
    double number = Arguments.number(numberValue);
    if (base <= 0 || base == 1 || number <= 0) {
      throw Fault.undefined("`log` needs a positive number, and a positive base other than 1");
    }
    // The quotient alone would make the logarithm of 1000 to base 10 a little less than 3.
    double quotient = StrictMath.log(number) / StrictMath.log(base);
    double whole = Math.rint(quotient);
    return Arithmetic.finite(StrictMath.pow(base, whole) == number ? whole : quotient);
  }

  static Value power(Value baseValue, Value exponentValue) {
    double base = Arguments.number(baseValue);
    double exponent = Arguments.number(exponentValue);
    if (base == 0 && exponent < 0) {
      throw Fault.undefined("zero has no negative power");
    }
    if (base < 0 && exponent != Math.rint(exponent)) {
      throw Fault.undefined("a negative number has no fractional power");
    }
    return Arithmetic.finite(StrictMath.pow(base, exponent));
  }
}
