package org.hashdl.engine.expr;

import java.util.Objects;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Constant folding. It waits for the first row, since only then is an error one. */
final class ConstantEvaluator implements Evaluator {
  private final Evaluator source;
  private @Nullable Value value;
  private Encoding encoding = Encoding.BOOLEAN;
  private long bits = Encoding.OTHER;

  ConstantEvaluator(Evaluator source) {
    this.source = source;
  }

  @Override
  public Value evaluate() {
    Value known = value;
    if (known == null) {
      known = source.evaluate();
      value = known;
      encoding = Objects.requireNonNullElse(Encoding.of(known), encoding);
      bits = encoding.encode(known);
    }
    return known;
  }

  @Override
  public long bits() {
    return bits;
  }

  @Override
  public Encoding encoding() {
    return encoding;
  }
}
