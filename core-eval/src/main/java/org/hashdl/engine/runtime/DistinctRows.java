package org.hashdl.engine.runtime;

import java.util.function.Supplier;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.engine.store.IntRows;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/**
 * A set of dictionary-encoded rows. Of rows that are equal but differ in form, such as 1 and 1.0,
 * it keeps the {@link Comparison#plainness plainest}, so their order of arrival does not matter.
 */
public final class DistinctRows {
  /**
   * Under a limit that is not exact, how many more rows are read for a plainer form of those that
   * fill it.
   */
  private static final int LOOKAHEAD = 1 << 12;

  /** The sum of no floats is this integer, and a float has two zeros. */
  private static final Value ZERO = Value.of(0);

  /** Takes a row of the set, and returns whether more are wanted. */
  @FunctionalInterface
  public interface Sink {
    /** A row that is {@code late} is no longer the input's current one. */
    boolean accept(int row, boolean late);
  }

  /** How a row stands to the equal rows before it. */
  public enum Form {
    PLAINEST_SO_FAR,
    SAME,
    LESS_PLAIN
  }

  private final Run run;
  private final Dictionary dictionary;
  private final IntRowSet set;
  private final TableStep.Forms forms;
  private Form lastAdded = Form.SAME;
  private int delivered;
  private int surplus;
  private boolean inSink;

  public DistinctRows(int width, TableStep.Forms forms, Run run) {
    this.forms = forms;
    this.run = run;
    dictionary = run.dictionary();
    set = new IntRowSet(width, dictionary::canonical);
  }

  public IntRows rows() {
    return set.rows();
  }

  public int size() {
    return set.size();
  }

  /**
   * The number of a row, which is added if it is new, and replaces an equal one if it is plainer.
   */
  public int add(int[] row) {
    int known = set.size();
    int number = set.intern(row);
    int order = number < known ? plainness(row, number) : -1;
    lastAdded = order < 0 ? Form.PLAINEST_SO_FAR : order == 0 ? Form.SAME : Form.LESS_PLAIN;
    if (number < known && order < 0) {
      for (int column = 0; column < row.length; column++) {
        set.rows().set(number, column, row[column]);
      }
    }
    return number;
  }

  public Form lastAdded() {
    return lastAdded;
  }

  /**
   * Adds all rows of an input, and gives each new one to the sink, in order. From the first row
   * that a later one could replace, they wait for the input's end.
   *
   * @param row the input's current row
   * @param wanted as for {@link Rows#forFirst}
   * @return whether the input was read to its end, and the sink took all
   */
  public boolean addAll(Rows input, Supplier<int[]> row, RowLimit wanted, Sink sink) {
    boolean whole = false;
    try {
      whole = input.forEach(() -> take(row.get(), wanted, sink));
    } catch (DiagnosticException error) {
      // An error past the rows that are wanted is no part of the answer.
      if (inSink || size() < wanted.rows()) {
        throw error;
      }
    }
    while (!inSink && delivered < size()) {
      run.tick();
      deliver(sink, true);
    }
    return whole && !inSink;
  }

  private boolean take(int[] row, RowLimit wanted, Sink sink) {
    int known = size();
    if (add(row) == known && delivered == known && isPlainest(row)) {
      return deliver(sink, false);
    }
    return wanted.exact() || size() < wanted.rows() || ++surplus < LOOKAHEAD;
  }

  /** {@link #inSink} stays set if the sink stops the rows, or raises an error. */
  private boolean deliver(Sink sink, boolean late) {
    inSink = true;
    inSink = !sink.accept(delivered++, late);
    return !inSink;
  }

  private boolean isPlainest(int[] row) {
    for (int code : row) {
      if (!dictionary.isPlainest(code)
          && (forms != TableStep.Forms.SINGLE
              || Comparison.order(dictionary.decode(code), ZERO) == 0)) {
        return false;
      }
    }
    return true;
  }

  private int plainness(int[] row, int number) {
    for (int column = 0; column < row.length; column++) {
      int stored = set.rows().get(number, column);
      if (stored != row[column]) {
        return Comparison.plainness(dictionary.decode(row[column]), dictionary.decode(stored));
      }
    }
    return 0;
  }
}
