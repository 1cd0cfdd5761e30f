package org.hashdl.engine.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.DistinctRows;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.store.Encoding;
import org.hashdl.engine.store.LongRowSet;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/** The groups of an aggregation so far, in the order of their first rows. */
public final class GroupTable {
  private static final int UNKNOWN = -1;

  private final List<Aggregator> aggregators;
  private final Slots keys;
  private final Evaluator[] typedKeys;
  private final int width;
  private final int[] key;
  private final DistinctRows groups;
  private Aggregator.GroupState[] states = new Aggregator.GroupState[16];

  /** The group of each key that has come encoded, which spares making and coding its values. */
  private final LongRowSet encodedKeys;

  private final IntArrayList groupOfEncoded = new IntArrayList();
  private final Encoding[] encodings;
  private final long[] encoded;

  /** By row of a batch, the place of its group's first state. */
  private int[] places = new int[0];

  /** How often the encoded keys have been forgotten. */
  private int resets;

  GroupTable(Slots keys, Evaluator[] typedKeys, List<Aggregator> aggregators, Run run) {
    this.keys = keys;
    this.typedKeys = typedKeys;
    this.aggregators = aggregators;
    width = aggregators.size();
    key = new int[keys.width()];
    groups = new DistinctRows(key.length, TableStep.Forms.PLAINEST, run);
    encodedKeys = new LongRowSet(key.length);
    encodings = new Encoding[key.length];
    encoded = new long[key.length];
    if (key.length == 0) {
      groupOfKeys();
    }
  }

  public int size() {
    return groups.size();
  }

  /** Adds the current row to its group. */
  void add() {
    boolean isEncoded = key.length > 0 && encodeKeys();
    int known = key.length == 0 ? 0 : isEncoded ? encodedKeys.find(encoded) : UNKNOWN;
    if (known == UNKNOWN) {
      addByValues(isEncoded);
      return;
    }
    int first = key.length == 0 ? 0 : groupOfEncoded.getInt(known) * width;
    for (int i = 0; i < width; i++) {
      states[first + i].add();
    }
  }

  /** Adds the rows of a batch. The cursor has the variables that keys and aggregates read. */
  void add(Batch batch, Supplier<Batch.Cursor> cursors) {
    Aggregator.Input[] inputs = inputs(batch);
    long[][] columns = inputs == null ? null : keyColumns(batch);
    int before = resets;
    places = IntArrays.grow(places, batch.size());
    if (columns != null && columns.length > 0) {
      encodedKeys.findMost(columns, batch.size(), places);
    }
    Batch.Cursor cursor = null;
    for (int row = 0; row < batch.size(); row++) {
      if (inputs != null && columns != null) {
        int end = findGroups(columns, row, batch.size());
        for (int i = 0; i < width && row < end; i++) {
          inputs[i].add(row, end, places, i, states);
        }
        row = end;
      }
      if (row < batch.size()) {
        cursor = cursor == null ? cursors.get() : cursor;
        cursor.load(row);
        add();
        columns = resets == before ? columns : null;
      }
    }
  }

  private Aggregator.Input @Nullable [] inputs(Batch batch) {
    Aggregator.Input[] inputs = new Aggregator.Input[width];
    for (int i = 0; i < width; i++) {
      Aggregator.Input input = aggregators.get(i).input(batch);
      if (input == null) {
        return null;
      }
      inputs[i] = input;
    }
    return inputs;
  }

  private long @Nullable [][] keyColumns(Batch batch) {
    long[][] columns = new long[key.length][];
    for (int i = 0; i < columns.length; i++) {
      long[] bits = typedKeys[i].bits(batch);
      if (bits == null || typedKeys[i].encoding() != encodings[i]) {
        return null;
      }
      columns[i] = bits;
    }
    return columns;
  }

  /**
   * Turns the numbers of keys into {@link #places}, and returns the first row whose key has not
   * come before.
   */
  private int findGroups(long[][] columns, int from, int to) {
    int[] groupOf = groupOfEncoded.elements();
    for (int row = from; row < to && columns.length > 0; row++) {
      int known = places[row] != UNKNOWN ? places[row] : find(columns, row);
      if (known == UNKNOWN) {
        return row;
      }
      places[row] = groupOf[known] * width;
    }
    return to;
  }

  private int find(long[][] columns, int row) {
    for (int i = 0; i < columns.length; i++) {
      encoded[i] = columns[i][row];
    }
    return encodedKeys.find(encoded);
  }

  /** Adds rows to the only group of aggregates that all count rows. */
  void addRows(long count) {
    for (int i = 0; i < width; i++) {
      states[i].addRows(count);
    }
  }

  private boolean encodeKeys() {
    for (int i = 0; i < encoded.length; i++) {
      encoded[i] = typedKeys[i].bits();
      if (encoded[i] == Encoding.OTHER) {
        return false;
      }
      if (typedKeys[i].encoding() != encodings[i]) {
        encodings[i] = typedKeys[i].encoding();
        forgetEncodedKeys();
      }
    }
    return true;
  }

  private void addByValues(boolean isEncoded) {
    int known = size();
    int group = groupOfKeys();
    DistinctRows.Form form = groups.lastAdded();
    boolean plainer = group < known && form == DistinctRows.Form.PLAINEST_SO_FAR;
    for (int i = 0; i < width; i++) {
      // What follows from the keys must follow from the form of them that is kept.
      boolean ofKeys = aggregators.get(i).isShared();
      if (ofKeys && plainer) {
        states[group * width + i] = aggregators.get(i).start();
      }
      if (!ofKeys || form != DistinctRows.Form.LESS_PLAIN) {
        states[group * width + i].add();
      }
    }
    if (plainer) {
      forgetEncodedKeys();
    } else if (isEncoded && form != DistinctRows.Form.LESS_PLAIN) {
      encodedKeys.intern(encoded);
      groupOfEncoded.add(group);
    }
  }

  private void forgetEncodedKeys() {
    resets++;
    encodedKeys.clear();
    groupOfEncoded.clear();
  }

  private int groupOfKeys() {
    int known = size();
    int group = groups.add(keys.encode(key));
    if (group == known) {
      if ((long) size() * width > states.length) {
        states = Arrays.copyOf(states, Math.multiplyExact(2 * size(), width));
      }
      for (int i = 0; i < width; i++) {
        states[group * width + i] = aggregators.get(i).start();
      }
    }
    return group;
  }

  /** Adds a group of the same aggregation over another part of the table. */
  public void merge(GroupTable part, int group) {
    part.keys.decode(part.groups.rows(), group);
    keys.copyFrom(part.keys);
    int own = groupOfKeys();
    for (int i = 0; i < width; i++) {
      states[own * width + i].merge(part.states[group * width + i]);
    }
  }

  /** Makes a group the current row. */
  void load(int group, Slots results) {
    keys.decode(groups.rows(), group);
    for (int i = 0; i < width; i++) {
      results.set(i, states[group * width + i].result());
    }
  }
}
