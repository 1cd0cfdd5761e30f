package org.hashdl.engine.expr;

import java.util.Arrays;
import java.util.List;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Connectives and {@code CASE} on encoded values. Each gives null for types that it does not cover.
 */
final class TypedConditions {
  private TypedConditions() {}

  /** As {@link ConditionEvaluators#connective}, with 0 or 1 for the decisive value. */
  static @Nullable Typed connective(List<Typed> operands, long decisive) {
    if (!areTruthValues(operands)) {
      return null;
    }
    Typed[] all = operands.toArray(Typed[]::new);
    return Typed.of(
        Encoding.BOOLEAN,
        () -> {
          long result = 1 - decisive;
          for (int i = 0; i < all.length && result != decisive; i++) {
            result = combined(result, all[i].bits().getAsLong(), decisive);
          }
          return result;
        },
        (batch, results) -> {
          Arrays.fill(results, 0, batch.size(), 1 - decisive);
          for (Typed operand : all) {
            long[] values = operand.ofBatch().bits(batch);
            for (int row = 0, size = batch.size(); row < size; row++) {
              results[row] = combined(results[row], values[row], decisive);
            }
          }
        });
  }

  private static long combined(long a, long b, long decisive) {
    if ((a | b) >= 0) {
      return decisive == 1 ? a | b : a & b;
    }
    return a == decisive || b == decisive ? decisive : Typed.special(a, b);
  }

  /** The result of the first true condition, or else the last result. */
  static @Nullable Typed choose(List<Typed> conditions, List<Typed> results) {
    Encoding encoding = results.get(0).encoding();
    if (!areTruthValues(conditions)
        || !results.stream().allMatch(result -> result.encoding().equals(encoding))) {
      return null;
    }
    Typed chosen = results.get(conditions.size());
    for (int i = conditions.size() - 1; i >= 0; i--) {
      chosen = choose(conditions.get(i), results.get(i), chosen);
    }
    return chosen;
  }

  private static Typed choose(Typed condition, Typed then, Typed otherwise) {
    return Typed.of(
        then.encoding(),
        () -> {
          long truth = condition.bits().getAsLong();
          return truth == Encoding.OTHER
              ? truth
              : (truth == 1 ? then : otherwise).bits().getAsLong();
        },
        (batch, results) -> {
          long[] truth = condition.ofBatch().bits(batch);
          long[] a = then.ofBatch().bits(batch);
          long[] b = otherwise.ofBatch().bits(batch);
          for (int row = 0, size = batch.size(); row < size; row++) {
            long ifTrue = -(truth[row] & 1);
            results[row] =
                truth[row] == Encoding.OTHER ? truth[row] : (a[row] & ifTrue) | (b[row] & ~ifTrue);
          }
        });
  }

  private static boolean areTruthValues(List<Typed> operands) {
    return operands.stream().allMatch(operand -> operand.is(ValueType.BOOLEAN));
  }
}
