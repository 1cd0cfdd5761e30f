package org.hashdl.engine;

import java.util.Arrays;
import org.hashdl.value.Value;

/** The current row of a query or rule: one slot for each binding of a variable. */
public final class Frame {
  private Value[] slots = new Value[0];

  public Value get(int slot) {
    return slots[slot];
  }

  public void set(int slot, Value value) {
    slots[slot] = value;
  }

  public int newSlot() {
    slots = Arrays.copyOf(slots, slots.length + 1);
    slots[slots.length - 1] = Value.NULL;
    return slots.length - 1;
  }
}
