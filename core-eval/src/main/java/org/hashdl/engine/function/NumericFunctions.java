package org.hashdl.engine.function;

import java.util.function.DoubleUnaryOperator;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

/** Rounding, powers and logarithms. {@link StrictMath} gives the same digits on every machine. */
public final class NumericFunctions {
  private NumericFunctions() {}

  /** A function of floats, which has no result where it gives NaN. */
  public static Value real(String name, DoubleUnaryOperator function, Value argument) {
    double result = function.applyAsDouble(ArgumentTypes.number(argument));
    if (Double.isNaN(result)) {
      throw ValueError.undefined("`" + name + "` is not defined for " + ValueText.plain(argument));
    }
    return Arithmetic.finite(result);
  }

  public static Value round(DoubleUnaryOperator rounding, Value number) {
    return number instanceof Value.Int
        ? number
        : Arithmetic.finite(rounding.applyAsDouble(ArgumentTypes.number(number)));
  }

  public static double ln(double number) {
    return number > 0 ? StrictMath.log(number) : Double.NaN;
  }

  public static double log10(double number) {
    return number > 0 ? StrictMath.log10(number) : Double.NaN;
  }

  public static double cot(double angle) {
    return angle == 0 ? Double.NaN : 1 / StrictMath.tan(angle);
  }

  public static Value log(Value baseValue, Value numberValue) {
    double base = ArgumentTypes.number(baseValue);
    double number = ArgumentTypes.number(numberValue);
    if (base <= 0 || base == 1 || number <= 0) {
      throw ValueError.undefined("`log` needs a positive number, and a positive base other than 1");
    }
    // The quotient alone would make the logarithm of 1000 to base 10 a little less than 3.
    double quotient = StrictMath.log(number) / StrictMath.log(base);
    double whole = Math.rint(quotient);
    return Arithmetic.finite(StrictMath.pow(base, whole) == number ? whole : quotient);
  }

  public static Value power(Value baseValue, Value exponentValue) {
    double base = ArgumentTypes.number(baseValue);
    double exponent = ArgumentTypes.number(exponentValue);
    if (base == 0 && exponent < 0) {
      throw ValueError.undefined("zero has no negative power");
    }
    if (base < 0 && exponent != Math.rint(exponent)) {
      throw ValueError.undefined("a negative number has no fractional power");
    }
    return Arithmetic.finite(StrictMath.pow(base, exponent));
  }
}
