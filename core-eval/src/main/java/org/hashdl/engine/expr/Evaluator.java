package org.hashdl.engine.expr;

import org.hashdl.value.Value;

/** A compiled expression. It reads its variables from the frame it was compiled for. */
@FunctionalInterface
public interface Evaluator {
  Value evaluate();
}
