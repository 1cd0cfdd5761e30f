package org.hashdl.engine.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.DistinctRows;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.store.Encoding;
import org.hashdl.engine.store.LongRowSet;
import org.hashdl.plan.TableStep;

/**
 * Numbers the keys of an aggregation in the order in which they first come. While all fit one
 * encoding they stay longs. Only a key that does not makes it compare them as values, since 1 and
 * 1.0 are one key.
 */
final class GroupKeys {
  /** Each new encoding costs a pass over all groups. */
  private static final int MOST_RECODINGS = 8;

  private final Slots slots;
  private final Evaluator[] typed;
  private final Run run;
  private final Encoding[] encodings;
  private final long[] bits;
  private final int[] codes;
  private final LongRowSet encoded;

  /** The first groups. While {@link #allEncoded}, later ones may be missing. */
  private final DistinctRows byValue;

  /** Whether each group is the row with its number in {@link #encoded}. */
  private boolean allEncoded = true;

  /** Otherwise those rows are only a cache, and this has their groups. */
  private final IntArrayList groupOfEncoded = new IntArrayList();

  private int recodings;
  private DistinctRows.Form lastAdded = DistinctRows.Form.SAME;

  /** Precondition: there is at least one key. */
  GroupKeys(Slots slots, Evaluator[] typed, Run run) {
    this.slots = slots;
    this.typed = typed;
    this.run = run;
    encodings = new Encoding[slots.width()];
    Arrays.fill(encodings, Encoding.BOOLEAN);
    bits = new long[slots.width()];
    codes = new int[slots.width()];
    encoded = new LongRowSet(slots.width());
    byValue = new DistinctRows(slots.width(), TableStep.Forms.PLAINEST, run);
  }

  int size() {
    return allEncoded ? encoded.size() : byValue.size();
  }

  /** How the latest key stood to the equal ones before it. */
  DistinctRows.Form lastAdded() {
    return lastAdded;
  }

  /** The group of the current row. */
  int add() {
    lastAdded = DistinctRows.Form.SAME;
    for (int i = 0; i < bits.length; i++) {
      long own = typed[i].bits();
      if (own == Encoding.OTHER) {
        return addByValue();
      }
      if (use(i, typed[i].encoding())) {
        return add();
      }
      bits[i] = own;
    }
    if (allEncoded) {
      return encoded.intern(bits);
    }
    int known = encoded.find(bits);
    return known >= 0 ? groupOfEncoded.getInt(known) : addByValue();
  }

  /** Writes the group of each row of a batch; false if they have to be added one by one. */
  boolean addAll(Batch batch, int[] groups) {
    long[][] columns = new long[bits.length][];
    for (int i = 0; i < columns.length; i++) {
      long[] column = typed[i].bits(batch);
      if (column == null || Encoding.anyOther(column, batch.size())) {
        return false;
      }
      use(i, typed[i].encoding());
      columns[i] = column;
    }
    if (allEncoded) {
      encoded.internAll(columns, batch.size(), groups);
    }
    return allEncoded;
  }

  void expect(int groups) {
    encoded.expect(groups);
  }

  /** Writes the group here for each of some groups of another table. */
  void merge(GroupKeys part, int from, int count, int[] groups) {
    for (int i = 0; i < bits.length && part.allEncoded; i++) {
      use(i, part.encodings[i]);
    }
    if (allEncoded && part.allEncoded) {
      long[][] columns = new long[bits.length][count];
      for (int i = 0; i < columns.length; i++) {
        for (int row = 0; row < count; row++) {
          columns[i][row] = part.encoded.get(from + row, i);
        }
      }
      encoded.internAll(columns, count, groups);
      return;
    }
    for (int row = 0; row < count; row++) {
      part.load(from + row);
      slots.copyFrom(part.slots);
      groups[row] = addByValue();
    }
  }

  /** Sets the slots to a group's key. */
  void load(int group) {
    if (!allEncoded) {
      slots.decode(byValue.rows(), group);
      return;
    }
    for (int i = 0; i < encodings.length; i++) {
      slots.frame().set(slots.slots()[i], encodings[i], encoded.get(group, i));
    }
  }

  private int addByValue() {
    decodeAll();
    int known = byValue.size();
    int group = byValue.add(slots.encode(codes));
    lastAdded = byValue.lastAdded();
    if (group < known && lastAdded == DistinctRows.Form.PLAINEST_SO_FAR) {
      // The longs for its earlier form must no longer count as the same.
      forgetEncoded();
    }
    if (lastAdded != DistinctRows.Form.LESS_PLAIN && !(allEncoded && group < known)) {
      encode(group);
    }
    return group;
  }

  /** Has a column take an encoding, and returns whether that is a change. */
  private boolean use(int column, Encoding encoding) {
    if (encodings[column] == encoding || encodings[column].equals(encoding)) {
      return false;
    }
    forgetEncoded();
    encodings[column] = encoding;
    allEncoded = ++recodings <= MOST_RECODINGS + encodings.length;
    for (int group = 0; group < byValue.size() && allEncoded; group++) {
      run.tick();
      encode(group);
    }
    return true;
  }

  private void forgetEncoded() {
    decodeAll();
    allEncoded = false;
    encoded.clear();
    groupOfEncoded.clear();
  }

  private void encode(int group) {
    for (int i = 0; i < bits.length; i++) {
      bits[i] = encodings[i].encode(run.dictionary().decode(byValue.rows().get(group, i)));
    }
    if (Encoding.anyOther(bits, bits.length)) {
      for (int same = groupOfEncoded.size(); same < encoded.size(); same++) {
        groupOfEncoded.add(same);
      }
      allEncoded = false;
    } else if (encoded.intern(bits) == groupOfEncoded.size() && !allEncoded) {
      groupOfEncoded.add(group);
    }
  }

  private void decodeAll() {
    for (int group = byValue.size(); allEncoded && group < encoded.size(); group++) {
      run.tick();
      for (int i = 0; i < codes.length; i++) {
        long own = encoded.get(group, i);
        codes[i] = run.dictionary().encode(encodings[i], own);
      }
      byValue.add(codes);
    }
  }
}
