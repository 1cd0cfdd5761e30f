package org.hashdl.engine.function;

import org.hashdl.engine.store.Encoding;
import org.hashdl.value.Value;

/** Aggregates values, one at a time. Both methods may throw a {@link ValueError}. */
public interface Accumulator {
  void add(Value value);

  /** The same as adding the decoded value, but many need not make it. */
  default void add(Encoding encoding, long bits) {
    add(encoding.decode(bits));
  }

  /**
   * Takes in what another of its class has been given. Only if the order of values is no matter.
   */
  default void merge(Accumulator other) {
    throw new UnsupportedOperationException();
  }

  Value result();
}
