package org.hashdl.engine.table;

import java.util.List;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.engine.store.IntRows;
import org.hashdl.value.Value;

/** Some slots of a frame, read and written together. */
record Slots(Frame frame, int[] slots) {

  /** The slots that these variables have now. */
  static Slots of(List<String> variables, Scope scope) {
    return new Slots(scope.frame(), variables.stream().mapToInt(scope::slot).toArray());
  }

  /** New slots for these variables. */
  static Slots bind(List<String> variables, Scope scope) {
    return new Slots(scope.frame(), variables.stream().mapToInt(scope::bind).toArray());
  }

  int width() {
    return slots.length;
  }

  /** Writes the values' codes into {@code row}, and returns it. */
  int[] encode(int[] row) {
    for (int i = 0; i < slots.length; i++) {
      row[i] = frame.code(slots[i]);
    }
    return row;
  }

  /** Sets the slots to a row of codes. */
  void decode(IntRows rows, int row) {
    for (int i = 0; i < slots.length; i++) {
      frame.setCode(slots[i], rows.get(row, i));
    }
  }

  Value get(int column) {
    return frame.get(slots[column]);
  }

  void set(int column, Value value) {
    frame.set(slots[column], value);
  }

  void copyFrom(Slots other) {
    for (int i = 0; i < slots.length; i++) {
      frame.copy(other.frame, other.slots[i], slots[i]);
    }
  }

  void clear() {
    for (int slot : slots) {
      frame.set(slot, Value.NULL);
    }
  }

  /** An empty set for rows of these slots, in which duplicates such as 1 and 1.0 are one. */
  IntRowSet newSet() {
    return new IntRowSet(slots.length, frame.dictionary()::canonical);
  }
}
