package org.hashdl.engine.batch;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.BatchSize;
import org.hashdl.engine.runtime.BatchSource;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.ElementSink;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;

/**
 * Collects the rows of a step that makes them one at a time, such as a search, into batches. The
 * first few of each call go on by themselves, since many calls have no more.
 */
public final class CollectedRows implements BatchSource {
  private static final int FEW_ROWS = 32;

  private final CompiledStep step;
  private final Scope scope;
  private final boolean runsAhead;
  private final int few;

  /** With {@code runsAhead} if a row that nobody wants is sure to cost little. */
  public CollectedRows(CompiledStep step, boolean runsAhead, Scope scope) {
    this.step = step;
    this.runsAhead = runsAhead;
    this.scope = scope;
    few = scope.run().tuning().threshold(FEW_ROWS, 0);
  }

  @Override
  public int[] slots() {
    return step.binds();
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    return step.rows().forEach(next);
  }

  @Override
  public boolean fill(
      Batch out, BatchSize size, boolean all, Predicate<Batch> batches, BooleanSupplier single) {
    if (!all && !runsAhead) {
      return forEach(single);
    }
    Pass pass = new Pass(out, size, batches, single);
    boolean more;
    try {
      more = forEach(pass);
    } catch (DiagnosticException error) {
      // The rows before it come first, and may be all that are wanted.
      if (pass.flush()) {
        throw error;
      }
      return false;
    }
    return more && pass.flush();
  }

  private final class Pass implements ElementSink {
    private final Batch out;
    private final BatchSize limit;
    private final Predicate<Batch> batches;
    private final BooleanSupplier single;
    private final Frame frame = scope.frame();
    private final int[] slots = step.binds();
    private Graph graph = Graph.EMPTY;
    private int left = few;
    private int size;

    Pass(Batch out, BatchSize limit, Predicate<Batch> batches, BooleanSupplier single) {
      this.out = out;
      this.limit = limit;
      this.batches = batches;
      this.single = single;
    }

    @Override
    public boolean getAsBoolean() {
      if (left > 0) {
        left--;
        return single.getAsBoolean();
      }
      if (hasError()) {
        return flushKeepingRow() && single.getAsBoolean();
      }
      for (int i = 0; i < slots.length; i++) {
        if (size == 0) {
          out.own(i).clear();
          graph = scope.graph();
        }
        out.own(i).set(size, frame, slots[i], graph);
      }
      return ++size < limit.rows() || flushKeepingRow();
    }

    @Override
    public boolean acceptAll(Graph owner, IntList indexes, int from, int to) {
      boolean more = flush();
      for (int first = from; first < to && more; ) {
        int count = Math.min(limit.rows(), to - first);
        long[] elements = out.own(0).reserve(new Encoding.Elements(owner), count);
        for (int i = 0; i < count; i++) {
          elements[i] = indexes.getInt(first + i);
        }
        size = count;
        first += count;
        more = flush();
      }
      return more;
    }

    private boolean hasError() {
      for (int slot : slots) {
        if (frame.hasError(slot)) {
          return true;
        }
      }
      return DeferredError.anyOf(step.errors());
    }

    /**
     * Later steps load the batch's rows into these slots, which an outer loop may have set only
     * once.
     */
    private boolean flushKeepingRow() {
      Frame kept = new Frame(frame.dictionary());
      for (int slot : slots) {
        kept.copy(frame, slot, kept.newSlot());
      }
      boolean more = flush();
      for (int i = 0; i < slots.length; i++) {
        frame.copy(kept, i, slots[i]);
      }
      return more;
    }

    /** The rows of the batch have no error, whatever the step has met since. */
    boolean flush() {
      if (size == 0) {
        return true;
      }
      out.resize(size);
      size = 0;
      limit.grow();
      return DeferredError.without(step.errors(), () -> batches.test(out));
    }
  }
}
