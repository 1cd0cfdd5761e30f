package org.hashdl.engine.expr;

import org.hashdl.value.Value;

/** Aggregates values that are not null, one at a time. Both methods may throw a {@link Fault}. */
public interface Accumulator {
  void add(Value value);

  Value result();
}
