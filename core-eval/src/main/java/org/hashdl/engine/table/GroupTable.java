package org.hashdl.engine.table;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Objects;
import org.hashdl.engine.aggregate.GroupedAggregate;
import org.hashdl.engine.aggregate.GroupedCount;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.DistinctRows;
import org.jspecify.annotations.Nullable;

/** The groups of an aggregation so far, in the order of their first rows. */
public final class GroupTable {
  private static final int MERGED_AT_ONCE = 1024;

  /** Null if there is only one group. */
  private final @Nullable GroupKeys keys;

  private final GroupedAggregate[] aggregates;

  /** By row of a batch. */
  private int[] groups = IntArrays.EMPTY_ARRAY;

  GroupTable(@Nullable GroupKeys keys, GroupedAggregate[] aggregates) {
    this.keys = keys;
    this.aggregates = aggregates;
    reserve();
  }

  public int size() {
    return keys == null ? 1 : keys.size();
  }

  /** Empties a table without keys, so that it can be used again. */
  void clear() {
    for (GroupedAggregate aggregate : aggregates) {
      aggregate.restart(0);
    }
  }

  private void reserve() {
    for (GroupedAggregate aggregate : aggregates) {
      aggregate.reserve(size());
    }
  }

  /** Adds the current row to its group. */
  void add() {
    if (keys == null) {
      for (GroupedAggregate aggregate : aggregates) {
        aggregate.add(0);
      }
      return;
    }
    int known = keys.size();
    int group = keys.add();
    if (group == known) {
      reserve();
    }
    DistinctRows.Form form = keys.lastAdded();
    for (GroupedAggregate aggregate : aggregates) {
      // What follows from the keys must follow from the form of them that is kept.
      if (aggregate.isShared() && form == DistinctRows.Form.PLAINEST_SO_FAR) {
        aggregate.restart(group);
      }
      if (!aggregate.isShared() || form != DistinctRows.Form.LESS_PLAIN) {
        aggregate.add(group);
      }
    }
  }

  /** Adds the rows of a batch, of which keys and aggregates read some slots. */
  void add(Batch batch, int[] reads) {
    groups = IntArrays.grow(groups, batch.size());
    boolean typed = true;
    for (GroupedAggregate aggregate : aggregates) {
      typed = typed && aggregate.read(batch);
    }
    if (typed && (keys == null || keys.addAll(batch, groups))) {
      reserve();
      for (GroupedAggregate aggregate : aggregates) {
        aggregate.addRead(groups, batch.size());
      }
      return;
    }
    Batch.Cursor cursor = batch.cursor(reads);
    for (int row = 0; row < batch.size(); row++) {
      cursor.load(row);
      add();
    }
  }

  /** Adds rows to the only group of aggregates that all count rows. */
  void addRows(long count) {
    for (GroupedAggregate aggregate : aggregates) {
      ((GroupedCount) aggregate).addRows(0, count);
    }
  }

  /** Makes room for so many groups. */
  public void expect(int count) {
    if (keys != null) {
      keys.expect(count);
    }
  }

  /** Adds some groups of the same aggregation over another part of the table. */
  public void merge(GroupTable part, int from, int to) {
    for (int first = from; first < to; first += MERGED_AT_ONCE) {
      int count = Math.min(MERGED_AT_ONCE, to - first);
      groups = IntArrays.grow(groups, count);
      if (keys != null) {
        keys.merge(Objects.requireNonNull(part.keys), first, count, groups);
      }
      reserve();
      for (int i = 0; i < aggregates.length; i++) {
        for (int row = 0; row < count; row++) {
          aggregates[i].merge(groups[row], part.aggregates[i], first + row);
        }
      }
    }
  }

  /** Makes a group the current row. */
  void load(int group, Slots results) {
    if (keys != null) {
      keys.load(group);
    }
    for (int i = 0; i < aggregates.length; i++) {
      aggregates[i].load(group, results.frame(), results.slots()[i]);
    }
  }
}
