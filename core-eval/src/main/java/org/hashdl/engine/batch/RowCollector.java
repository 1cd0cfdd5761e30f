package org.hashdl.engine.batch;

import java.util.function.BooleanSupplier;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.graph.Graph;

/** Runs a step for one row at a time, and appends what it binds to vectors. */
final class RowCollector {
  /** A row with more results is not worth keeping them. */
  private static final int MOST_RESULTS = 1 << 14;

  private final CompiledStep step;
  private final Scope scope;
  private final Vector[] vectors;
  private final int mostResults;
  private final BooleanSupplier append = this::append;
  private Graph graph = Graph.EMPTY;
  private int size;
  private int first;

  /** With a vector for each slot that the step binds. */
  RowCollector(CompiledStep step, Scope scope, Vector[] vectors) {
    this.step = step;
    this.scope = scope;
    this.vectors = vectors;
    mostResults = scope.run().tuning().threshold(MOST_RESULTS, 4);
  }

  int size() {
    return size;
  }

  void clear() {
    graph = scope.graph();
    size = 0;
    for (Vector vector : vectors) {
      vector.clear();
    }
  }

  /** Appends the results for the frame's row. With an error or too many, it appends none. */
  boolean collect() {
    first = size;
    boolean whole;
    try {
      whole = step.rows().forEach(append);
    } catch (DiagnosticException error) {
      whole = false;
    }
    step.forgetErrors();
    size = whole ? size : first;
    return whole;
  }

  /** Appends some earlier results again. */
  void repeat(int from, int to) {
    for (int earlier = from; earlier < to; earlier++, size++) {
      for (Vector vector : vectors) {
        vector.repeat(earlier, size);
      }
    }
  }

  private boolean append() {
    if (size - first == mostResults || DeferredError.anyOf(step.errors())) {
      return false;
    }
    int[] slots = step.binds();
    for (int i = 0; i < slots.length; i++) {
      if (scope.frame().hasError(slots[i])) {
        return false;
      }
      vectors[i].set(size, scope.frame(), slots[i], graph);
    }
    size++;
    return true;
  }
}
