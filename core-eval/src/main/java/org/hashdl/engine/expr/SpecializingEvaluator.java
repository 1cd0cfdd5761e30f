package org.hashdl.engine.expr;

import java.util.function.LongSupplier;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Tuning;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates an expression on longs where it can, and else on values. It starts on values, and
 * whenever it has had to fall back on them several times as often as before, it is compiled again
 * for the types of the current row.
 */
final class SpecializingEvaluator implements Evaluator {
  private static final int FIRST_ATTEMPT = 4;
  private static final int PATIENCE = 4;

  private final Expr expr;
  private final Evaluator general;
  private final Scope scope;
  private LongSupplier typed = () -> Encoding.OTHER;
  private Typed.@Nullable OfBatch vectorized;
  private Encoding encoding = Encoding.BOOLEAN;
  private long misses;
  private long nextAttempt;

  SpecializingEvaluator(Expr expr, Evaluator general, Scope scope) {
    this.expr = expr;
    this.general = general;
    this.scope = scope.only(expr.variables());
    nextAttempt = scope.run().tuning().threshold(FIRST_ATTEMPT, 1);
  }

  @Override
  public long bits() {
    long bits = typed.getAsLong();
    return bits == Encoding.OTHER && ++misses >= nextAttempt ? specialize() : bits;
  }

  @Override
  public long @Nullable [] bits(Batch batch) {
    return vectorized == null ? null : vectorized.bits(batch);
  }

  @Override
  public Encoding encoding() {
    return encoding;
  }

  @Override
  public Value evaluate() {
    // A variable often holds its value as an object already.
    long bits = expr instanceof Expr.Variable ? Encoding.OTHER : bits();
    if (bits > Encoding.OTHER) {
      return encoding.decode(bits);
    }
    return bits == Encoding.NULL ? Value.NULL : general.evaluate();
  }

  @Override
  public boolean holds() {
    long bits = bits();
    return bits == Encoding.OTHER
        ? general.holds()
        : bits == 1 && encoding.type() == ValueType.BOOLEAN;
  }

  private long specialize() {
    Tuning tuning = scope.run().tuning();
    Typed compiled =
        new TypedCompiler(scope, tuning.lowThresholds() ? Integer.MAX_VALUE : misses).compile(expr);
    // A row of nulls tells no types, so after a failure the next attempt comes sooner.
    nextAttempt = compiled == null ? misses + misses / 2 + 1 : misses * PATIENCE;
    if (compiled == null) {
      return Encoding.OTHER;
    }
    typed = compiled.bits();
    vectorized = compiled.ofBatch();
    encoding = compiled.encoding();
    return typed.getAsLong();
  }
}
