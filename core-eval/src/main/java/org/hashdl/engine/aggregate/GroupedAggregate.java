package org.hashdl.engine.aggregate;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Aggregation;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate in all the groups of a table. This class has an object for each group. Subclasses
 * keep what they can in arrays of primitives, and leave the rest to it.
 */
public class GroupedAggregate {
  final Aggregator aggregator;
  private Aggregator.@Nullable GroupState[] states = new Aggregator.GroupState[0];

  /** The argument in each row of the batch that was last read. */
  long[] values = LongArrays.EMPTY_ARRAY;

  GroupedAggregate(Aggregator aggregator) {
    this.aggregator = aggregator;
  }

  /** The quickest kind for an aggregate. */
  public static GroupedAggregate of(Aggregator aggregator, Run run) {
    Aggregation aggregation = aggregator.aggregation();
    if (aggregation.kind() == Aggregation.Kind.COUNT) {
      return aggregation.distinct()
          ? new GroupedDistinctCount(aggregator, run.dictionary())
          : new GroupedCount(aggregator);
    }
    if (aggregation.distinct()) {
      return new GroupedAggregate(aggregator);
    }
    return switch (aggregation.kind()) {
      case SUM, AVG, ROWS -> new GroupedSum(aggregator);
      case MIN, MAX -> new GroupedExtreme(aggregator);
      default -> new GroupedAggregate(aggregator);
    };
  }

  public final boolean isShared() {
    return aggregator.isShared();
  }

  /** Makes room for so many groups. */
  public void reserve(int groups) {}

  /** Forgets what a group has been given. */
  public void restart(int group) {
    if (hasState(group)) {
      states[group] = null;
    }
  }

  /** Adds the current row to a group. */
  public void add(int group) {
    state(group).add();
  }

  /** Evaluates the argument for a batch; false if its rows have to be added one by one. */
  public boolean read(Batch batch) {
    return aggregator.takesEncoded() && readEncoded(batch);
  }

  final boolean readEncoded(Batch batch) {
    long[] bits = aggregator.argument().bits(batch);
    values = bits == null ? values : bits;
    return bits != null && !Encoding.anyOther(bits, batch.size());
  }

  /** Adds each row of the batch that was last read to its group. */
  public void addRead(int[] groups, int count) {
    Encoding encoding = aggregator.argument().encoding();
    for (int row = 0; row < count; row++) {
      if (values[row] != Encoding.NULL) {
        state(groups[row]).add(encoding, values[row]);
      }
    }
  }

  /** Takes in a group of the same aggregate over another part of the table. */
  public void merge(int group, GroupedAggregate other, int otherGroup) {
    if (other.hasState(otherGroup)) {
      state(group).merge(other.state(otherGroup));
    }
  }

  /** Sets a slot to a group's result. */
  public void load(int group, Frame frame, int slot) {
    frame.set(slot, state(group).result());
  }

  final boolean hasState(int group) {
    return group < states.length && states[group] != null;
  }

  final Aggregator.GroupState state(int group) {
    if (group >= states.length) {
      states = Arrays.copyOf(states, Math.max(group + 1, 2 * states.length));
    }
    Aggregator.GroupState state = states[group];
    if (state == null) {
      state = aggregator.start();
      states[group] = state;
    }
    return state;
  }
}
