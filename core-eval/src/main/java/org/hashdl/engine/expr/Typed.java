package org.hashdl.engine.expr;

import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.ValueType;

/** An expression that is compiled to give longs in one encoding. */
record Typed(Encoding encoding, LongSupplier bits) {
  boolean is(ValueType type) {
    return encoding.type() == type;
  }

  /** A function of it, which is given neither {@link Encoding#NULL} nor {@link Encoding#OTHER}. */
  Typed map(Encoding result, LongUnaryOperator function) {
    LongSupplier operand = bits;
    return new Typed(
        result,
        () -> {
          long value = operand.getAsLong();
          return value <= Encoding.OTHER ? value : function.applyAsLong(value);
        });
  }

  /** The same for two operands. One that may be an error outweighs a null. */
  Typed with(Typed other, Encoding result, LongBinaryOperator function) {
    LongSupplier left = bits;
    LongSupplier right = other.bits;
    return new Typed(
        result,
        () -> {
          long a = left.getAsLong();
          long b = right.getAsLong();
          return a > Encoding.OTHER && b > Encoding.OTHER
              ? function.applyAsLong(a, b)
              : special(a, b);
        });
  }

  static long special(long a, long b) {
    return a == Encoding.OTHER || b == Encoding.OTHER ? Encoding.OTHER : Encoding.NULL;
  }
}
