package org.hashdl.engine.expr;

import java.util.Arrays;
import java.util.List;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Substitution;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Gives any function of one scalar a typed form, by calling it on decoded values. So a batch does
 * not end at it. For a column of few strings it is called once for each.
 */
final class LiftedFunction {
  private static final String ARGUMENT = "·argument";
  private static final int MOST_STRINGS = 1 << 10;

  private final Evaluator function;
  private final Frame frame;
  private final int slot;

  private LiftedFunction(Expr expr, Expr operand, Scope scope) {
    Scope inner = scope.nested();
    frame = inner.frame();
    slot = inner.bind(ARGUMENT);
    Expr argument = new Expr.Variable(ARGUMENT);
    function =
        ExpressionCompiler.onValues(
            Substitution.replace(expr, part -> part.equals(operand) ? argument : null), inner);
  }

  /** The only operand of a call or a cast that is no constant; else null. */
  static @Nullable Expr operandOf(Expr expr) {
    if (!(expr instanceof Expr.Call || expr instanceof Expr.Cast)) {
      return null;
    }
    List<Expr> varying =
        expr.operands().stream()
            .filter(operand -> !ExpressionCompiler.isConstant(operand))
            .toList();
    return varying.size() == 1 ? varying.get(0) : null;
  }

  /**
   * With {@code typed} for the {@link #operandOf operand}. Null if the results have no encoding.
   */
  static @Nullable Typed of(Expr expr, Expr operand, Typed typed, Scope scope) {
    long sample = typed.bits().getAsLong();
    if (typed.is(ValueType.ELEMENT) || sample <= Encoding.OTHER) {
      return null;
    }
    LiftedFunction lifted = new LiftedFunction(expr, operand, scope);
    Encoding given = typed.encoding();
    Value result = lifted.apply(given, sample);
    Encoding plain = result == null ? null : Encoding.of(result);
    if (given instanceof Encoding.Strings strings && strings.sorted().length <= MOST_STRINGS) {
      return lifted.tabulated(typed, strings, plain);
    }
    return plain == null
        ? null
        : typed.map(plain, bits -> encode(plain, lifted.apply(given, bits)), lifted.ofNull(plain));
  }

  private Typed tabulated(Typed typed, Encoding.Strings strings, @Nullable Encoding plain) {
    @Nullable Value[] results = new Value[strings.sorted().length];
    Arrays.setAll(results, place -> apply(strings, place));
    Encoding encoding =
        plain != null
            ? plain
            : new Encoding.Strings(
                Arrays.stream(results)
                    .filter(Value.Str.class::isInstance)
                    .distinct()
                    .sorted(Comparison::order)
                    .toArray(Value[]::new));
    long[] table = Arrays.stream(results).mapToLong(result -> encode(encoding, result)).toArray();
    return typed.map(encoding, place -> table[(int) place], ofNull(encoding));
  }

  private long ofNull(Encoding encoding) {
    return encode(encoding, apply(encoding, Encoding.NULL));
  }

  /** Null on an error, which evaluating the row on values then raises. */
  private @Nullable Value apply(Encoding given, long bits) {
    frame.set(slot, given, bits);
    return function.evaluateOrNull();
  }

  private static long encode(Encoding encoding, @Nullable Value value) {
    return value == null ? Encoding.OTHER : encoding.encode(value);
  }
}
