package org.hashdl.engine.expr;

import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.ValueType;

/** An expression that is compiled to give longs in one encoding, for a row and for a batch. */
record Typed(Encoding encoding, LongSupplier bits, OfBatch ofBatch) {
  /** Gives a long for each row, in an array that the caller must not change. */
  @FunctionalInterface
  interface OfBatch {
    long[] bits(Batch batch);
  }

  /** Writes a long for each row. */
  @FunctionalInterface
  interface Loop {
    void fill(Batch batch, long[] results);
  }

  /** One whose loop has an array of its own. */
  static Typed of(Encoding encoding, LongSupplier bits, Loop loop) {
    Vector buffer = new Vector();
    return new Typed(
        encoding,
        bits,
        batch -> {
          long[] results = buffer.reserve(encoding, batch.size());
          loop.fill(batch, results);
          return results;
        });
  }

  static Typed constant(Encoding encoding, long bits) {
    return of(
        encoding, () -> bits, (batch, results) -> Arrays.fill(results, 0, batch.size(), bits));
  }

  boolean is(ValueType type) {
    return encoding.type() == type;
  }

  /** A function of it, which is given neither {@link Encoding#NULL} nor {@link Encoding#OTHER}. */
  Typed map(Encoding result, LongUnaryOperator function) {
    LongSupplier operand = bits;
    return of(
        result,
        () -> {
          long value = operand.getAsLong();
          return value <= Encoding.OTHER ? value : function.applyAsLong(value);
        },
        (batch, results) -> {
          long[] values = ofBatch.bits(batch);
          for (int row = 0, size = batch.size(); row < size; row++) {
            long value = values[row];
            results[row] = value <= Encoding.OTHER ? value : function.applyAsLong(value);
          }
        });
  }

  /** The same, but a null gives this long. */
  Typed map(Encoding result, LongUnaryOperator function, long ofNull) {
    return ofNull == Encoding.NULL
        ? map(result, function)
        : apply(
            result,
            value ->
                value > Encoding.OTHER
                    ? function.applyAsLong(value)
                    : value == Encoding.NULL ? ofNull : value);
  }

  /** The same for two operands. One that may be an error outweighs a null. */
  Typed with(Typed other, Encoding result, LongBinaryOperator function) {
    LongSupplier left = bits;
    LongSupplier right = other.bits;
    return of(
        result,
        () -> apply(function, left.getAsLong(), right.getAsLong()),
        (batch, results) -> {
          long[] a = ofBatch.bits(batch);
          long[] b = other.ofBatch.bits(batch);
          for (int row = 0, size = batch.size(); row < size; row++) {
            results[row] = apply(function, a[row], b[row]);
          }
        });
  }

  /** A truth value, for which null is a value like any other. */
  Typed test(LongPredicate test) {
    return apply(
        Encoding.BOOLEAN, value -> value == Encoding.OTHER ? value : test.test(value) ? 1 : 0);
  }

  private Typed apply(Encoding result, LongUnaryOperator function) {
    return of(
        result,
        () -> function.applyAsLong(bits.getAsLong()),
        (batch, results) -> {
          long[] values = ofBatch.bits(batch);
          for (int row = 0, size = batch.size(); row < size; row++) {
            results[row] = function.applyAsLong(values[row]);
          }
        });
  }

  private static long apply(LongBinaryOperator function, long a, long b) {
    return a > Encoding.OTHER && b > Encoding.OTHER ? function.applyAsLong(a, b) : special(a, b);
  }

  static long special(long a, long b) {
    return a == Encoding.OTHER || b == Encoding.OTHER ? Encoding.OTHER : Encoding.NULL;
  }
}
