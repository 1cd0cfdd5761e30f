package org.hashdl.engine.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.value.Value;

/** A materialized table. Reading it writes each stored row back into the frame's slots. */
final class StoredRows implements Rows {
  private final Slots slots;
  private final Run run;
  private List<Value> cells = List.of();
  private long size;

  StoredRows(List<String> variables, Scope scope) {
    this.slots = Slots.of(variables, scope);
    this.run = scope.run();
  }

  /** Replaces the content by all rows of a table. */
  StoredRows fill(Rows rows) {
    cells = new ArrayList<>();
    size = 0;
    rows.forEach(
        () -> {
          for (int column = 0; column < slots.width(); column++) {
            cells.add(slots.get(column));
          }
          size++;
          return true;
        });
    return this;
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    int cell = 0;
    for (long row = 0; row < size; row++) {
      run.tick();
      for (int column = 0; column < slots.width(); column++) {
        slots.set(column, cells.get(cell++));
      }
      if (!next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }
}
