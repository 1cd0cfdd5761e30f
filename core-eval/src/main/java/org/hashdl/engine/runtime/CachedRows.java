package org.hashdl.engine.runtime;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.graph.Graph;
import org.hashdl.plan.NestedSteps;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a subquery, kept for each combination of the values that it reads. The cache gives up
 * if hardly any combination comes again. Precondition: the subquery only reads the graph in use.
 */
public final class CachedRows implements Rows {
  private static final int CALLS_ON_TRIAL = 1 << 12;
  private static final int MOST_CELLS = 1 << 21;
  private static final int INCOMPLETE = -1;

  private final Rows body;
  private final Scope scope;
  private final Frame frame;
  private final int[] inputs;
  private final int[] outputs;
  private final int[] key;
  private final int missesPerHit;
  private final IntRowSet calls;

  /** By call, its first cell and its number of rows. */
  private final IntArrayList firsts = new IntArrayList();

  private final IntArrayList counts = new IntArrayList();
  private Frame cells;
  private @Nullable Graph graph;
  private int latest = -1;
  private long hits;
  private boolean givenUp;

  private CachedRows(Rows body, Scope scope, int[] inputs, int[] outputs, int missesPerHit) {
    this.missesPerHit = missesPerHit;
    this.body = body;
    this.scope = scope;
    this.inputs = inputs;
    this.outputs = outputs;
    frame = scope.frame();
    cells = new Frame(frame.dictionary());
    key = new int[inputs.length];
    calls = new IntRowSet(inputs.length);
  }

  /**
   * The rows of some steps, cached if that is safe.
   *
   * @param scope that around the steps
   * @param outputs the slots that are read of each row
   */
  public static Rows of(Rows body, List<Step> steps, Scope scope, int... outputs) {
    if (!scope.run().tuning().uses(Optimization.SUBQUERY_CACHE) || !NestedSteps.onlyRead(steps)) {
      return body;
    }
    // Finding the edges between two nodes costs about as much as remembering them.
    boolean cheap =
        !NestedSteps.anyMatch(
            steps,
            step ->
                !(step instanceof RowStep.Filter
                    || step instanceof RowStep.Confirm
                    || (step instanceof RowStep.Hop hop
                        && scope.isBound(hop.from())
                        && scope.isBound(hop.to()))));
    return new CachedRows(
        body, scope, scope.slots(Step.mentionsOf(steps)), outputs, cheap ? 1 : 128);
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    int call = givenUp ? -1 : call();
    if (call < 0) {
      return body.forEach(next);
    }
    int count = counts.getInt(call);
    if (count == INCOMPLETE) {
      return record(call, next);
    }
    hits++;
    scope.run().tick(count);
    for (int row = 0, cell = firsts.getInt(call); row < count; row++) {
      for (int output : outputs) {
        frame.copy(cells, cell++, output);
      }
      if (!next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  /** The number of the current row's call, or -1 if it is not to be cached. */
  private int call() {
    Graph current = scope.loadedGraph();
    if (current != graph || cells.size() + calls.size() > MOST_CELLS) {
      graph = current;
      calls.clear();
      firsts.clear();
      counts.clear();
      cells = new Frame(frame.dictionary());
      latest = -1;
    }
    boolean same = latest >= 0;
    for (int i = 0; i < key.length; i++) {
      if (frame.hasError(inputs[i])) {
        latest = -1;
        return -1;
      }
      int code = frame.code(inputs[i]);
      same &= key[i] == code;
      key[i] = code;
    }
    if (!same) {
      latest = calls.intern(key);
      if (latest == counts.size()) {
        firsts.add(0);
        counts.add(INCOMPLETE);
        givenUp =
            latest >= scope.run().tuning().threshold(CALLS_ON_TRIAL, 4)
                && hits * missesPerHit < latest;
      }
    }
    return latest;
  }

  private boolean record(int call, BooleanSupplier next) {
    firsts.set(call, cells.size());
    int[] count = {0};
    boolean whole =
        body.forEach(
            () -> {
              count[0]++;
              for (int i = 0; i < outputs.length && cells.size() <= MOST_CELLS; i++) {
                cells.copy(frame, outputs[i], cells.newSlot());
              }
              return next.getAsBoolean();
            });
    counts.set(call, whole && count[0] >= 0 && cells.size() <= MOST_CELLS ? count[0] : INCOMPLETE);
    return whole;
  }
}
