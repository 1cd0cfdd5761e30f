package org.hashdl.engine.batch;

import java.util.stream.IntStream;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.BatchSize;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;

/**
 * A step of a {@link BatchPipeline}. This class runs it row by row and collects the results;
 * subclasses have loops of their own for the batches that allow it.
 */
class Stage {

  /** What comes after a stage. */
  interface Downstream {
    /** Takes a batch that the stage has made, and returns whether to go on. */
    boolean push(Batch made);

    /** Runs this step and all later ones for the frame's row, and returns whether to go on. */
    boolean fromHereByRow();
  }

  final CompiledStep step;
  final Scope scope;
  final Batch out;
  final BatchSize limit;
  private final RowCollector results;

  Stage(CompiledStep step, Scope scope, Batch in) {
    this.step = step;
    this.scope = scope;
    out = new Batch(scope.frame(), in, step.binds());
    limit = new BatchSize(scope.run().tuning());
    results =
        new RowCollector(
            step,
            scope,
            IntStream.range(0, step.binds().length).mapToObj(out::own).toArray(Vector[]::new));
  }

  boolean push(Batch in, Downstream next) {
    Batch.Cursor cursor = in.cursor(step.reads());
    results.clear();
    int previous = -1;
    for (int row = 0; row < in.size(); row++) {
      int first = results.size();
      boolean collected = true;
      if (previous >= 0 && cursor.isSame(row, row - 1)) {
        results.repeat(previous, first);
      } else {
        cursor.load(row);
        collected = results.collect();
      }
      int[] origins = out.origins(results.size());
      for (int made = first; made < results.size(); made++) {
        origins[made] = row;
      }
      previous = collected && results.size() < limit.rows() ? first : -1;
      if (previous < 0 && !flush(next)) {
        return false;
      }
      // The row goes on by itself, so that its error comes in its turn.
      if (!collected) {
        in.cursor().load(row);
        if (!next.fromHereByRow()) {
          return false;
        }
      }
    }
    return flush(next);
  }

  /** The number of rows that the step makes of a batch. Precondition: it counts quickly. */
  final long count(Batch in) {
    Batch.Cursor cursor = in.cursor(step.reads());
    long count = 0;
    for (int i = 0; i < in.size(); i++) {
      cursor.load(i);
      count += step.rows().count();
    }
    return count;
  }

  /** Hands on so many rows of {@link #out}. */
  final boolean emit(int rows, Downstream next) {
    out.resize(rows);
    limit.grow();
    return rows == 0 || next.push(out);
  }

  /** Hands on one row for each that has come in. */
  final boolean emitAll(Downstream next) {
    out.keepAll();
    return next.push(out);
  }

  private boolean flush(Downstream next) {
    boolean more = emit(results.size(), next);
    results.clear();
    return more;
  }
}
