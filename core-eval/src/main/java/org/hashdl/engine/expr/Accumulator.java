package org.hashdl.engine.expr;

import org.hashdl.value.Value;

/** Aggregates values, one at a time. Both methods may throw a {@link Fault}. */
interface Accumulator {
  void add(Value value);

  Value result();
}
