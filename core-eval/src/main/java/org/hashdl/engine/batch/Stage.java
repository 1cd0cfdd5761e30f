package org.hashdl.engine.batch;

import java.util.function.BooleanSupplier;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;

/**
 * A step of a {@link BatchPipeline}. This class runs it row by row and collects the results;
 * subclasses have loops of their own for the batches that allow it.
 */
class Stage {
  /** A row with more results is not worth keeping them. */
  private static final int MOST_RESULTS = 1 << 14;

  /** What comes after a stage. */
  interface Downstream {
    /** Takes a batch that the stage has made, and returns whether to go on. */
    boolean push(Batch made);

    /** Runs this step and all later ones for the frame's row, and returns whether to go on. */
    boolean fromHereByRow();
  }

  final Rows step;
  final Scope scope;
  final Batch out;
  final BatchSize limit;
  private final int[] reads;
  private final DeferredError[] errors;
  private final int mostResults;
  private final BooleanSupplier collector = this::collect;
  private Graph graph = Graph.EMPTY;
  private int size;
  private int row;
  private int firstOfRow;

  Stage(CompiledStep compiled, Scope scope, Batch in) {
    this.scope = scope;
    step = compiled.rows();
    reads = compiled.reads();
    errors = compiled.errors();
    out = new Batch(scope.frame(), in, compiled.binds());
    limit = new BatchSize(scope.run().tuning());
    mostResults = scope.run().tuning().threshold(MOST_RESULTS, 4);
  }

  boolean push(Batch in, Downstream next) {
    graph = scope.graph();
    Batch.Cursor cursor = in.cursor(reads);
    begin();
    int previous = -1;
    for (row = 0; row < in.size(); row++) {
      int first = size;
      if (previous >= 0 && cursor.isSame(row, row - 1)) {
        repeat(previous, first);
      } else {
        cursor.load(row);
        if (!collectRow()) {
          size = first;
          previous = -1;
          if (!flush(next)) {
            return false;
          }
          in.cursor().load(row);
          if (!next.fromHereByRow()) {
            return false;
          }
          continue;
        }
      }
      previous = size < limit.rows() ? first : -1;
      if (previous < 0 && !flush(next)) {
        return false;
      }
    }
    return flush(next);
  }

  /** The number of rows that the step makes of a batch. Precondition: it counts quickly. */
  final long count(Batch in) {
    Batch.Cursor cursor = in.cursor(reads);
    long count = 0;
    for (int i = 0; i < in.size(); i++) {
      cursor.load(i);
      count += step.count();
    }
    return count;
  }

  final void forgetErrors() {
    for (DeferredError error : errors) {
      error.set(null);
    }
  }

  /** Hands on so many rows of {@link #out}. */
  final boolean emit(int rows, Downstream next) {
    out.resize(rows);
    limit.grow();
    return rows == 0 || next.push(out);
  }

  /** False if the row has to go on by itself, so that its error comes in its turn. */
  private boolean collectRow() {
    firstOfRow = size;
    boolean whole;
    try {
      whole = step.forEach(collector);
    } catch (DiagnosticException error) {
      whole = false;
    }
    forgetErrors();
    return whole;
  }

  private boolean collect() {
    if (size - firstOfRow == mostResults || DeferredError.anyOf(errors)) {
      return false;
    }
    int[] slots = out.ownSlots();
    for (int i = 0; i < slots.length; i++) {
      if (scope.frame().hasError(slots[i])) {
        return false;
      }
      out.own(i).set(size, scope.frame(), slots[i], graph);
    }
    out.origins(size + 1)[size++] = row;
    return true;
  }

  private void repeat(int from, int to) {
    for (int earlier = from; earlier < to; earlier++) {
      for (int i = 0; i < out.ownSlots().length; i++) {
        out.own(i).repeat(earlier, size);
      }
      out.origins(size + 1)[size++] = row;
    }
  }

  private boolean flush(Downstream next) {
    boolean more = emit(size, next);
    begin();
    return more;
  }

  private void begin() {
    size = 0;
    for (int i = 0; i < out.ownSlots().length; i++) {
      out.own(i).clear();
    }
  }
}
