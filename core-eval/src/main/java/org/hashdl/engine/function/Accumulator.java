package org.hashdl.engine.function;

import org.hashdl.value.Value;

/** Aggregates values, one at a time. Both methods may throw a {@link ValueError}. */
public interface Accumulator {
  void add(Value value);

  Value result();
}
