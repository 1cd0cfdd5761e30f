package org.hashdl.engine.aggregate;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.function.ExactSum;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Aggregation;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/**
 * {@code sum} or {@code avg}. A group's integers add up in one long, and its floats in two floats
 * as in {@link ExactSum}. What those cannot hold exactly goes to the group's {@link Sum}.
 */
final class GroupedSum extends GroupedAggregate {
  private long[] integerCounts = LongArrays.EMPTY_ARRAY;
  private long[] integers = LongArrays.EMPTY_ARRAY;

  /** For each group its high part, its low part and its count, side by side. */
  private double[] floats = DoubleArrays.EMPTY_ARRAY;

  private int capacity;

  GroupedSum(Aggregator aggregator) {
    super(aggregator);
  }

  @Override
  public void reserve(int groups) {
    if (groups > capacity) {
      capacity = Math.max(groups, 2 * capacity);
      integerCounts = Arrays.copyOf(integerCounts, capacity);
      integers = Arrays.copyOf(integers, capacity);
      floats = Arrays.copyOf(floats, Math.multiplyExact(3, capacity));
    }
  }

  @Override
  public void restart(int group) {
    super.restart(group);
    integerCounts[group] = 0;
    integers[group] = 0;
    Arrays.fill(floats, 3 * group, 3 * group + 3, 0);
  }

  @Override
  public void add(int group) {
    Evaluator argument = aggregator.argument();
    long bits = argument.bits();
    if (bits == Encoding.NULL) {
      return;
    }
    ValueType type = bits == Encoding.OTHER ? null : argument.encoding().type();
    if (type == ValueType.FLOAT) {
      addFloats(group, Encoding.toFloat(bits), 1);
    } else if (type == ValueType.INTEGER) {
      addIntegers(group, bits, 1);
    } else {
      super.add(group);
    }
  }

  @Override
  public void addRead(int[] groups, int count) {
    ValueType type = aggregator.argument().encoding().type();
    if (type == ValueType.FLOAT) {
      addFloats(groups, values, count);
    } else if (type == ValueType.INTEGER) {
      addIntegers(groups, values, count);
    } else {
      super.addRead(groups, count);
    }
  }

  private void addFloats(int[] groups, long[] bits, int count) {
    for (int row = 0; row < count; row++) {
      if (bits[row] != Encoding.NULL) {
        addFloats(groups[row], Encoding.toFloat(bits[row]), 1);
      }
    }
  }

  private void addIntegers(int[] groups, long[] bits, int count) {
    for (int row = 0; row < count; row++) {
      if (bits[row] != Encoding.NULL) {
        addIntegers(groups[row], bits[row], 1);
      }
    }
  }

  private void addFloats(int group, double total, double count) {
    double[] parts = floats;
    int at = 3 * group;
    double high = parts[at] + total;
    double rest = ExactSum.roundingError(parts[at], total, high);
    double low = parts[at + 1] + rest;
    if (ExactSum.roundingError(parts[at + 1], rest, low) == 0 && Math.abs(high) < ExactSum.MODEST) {
      parts[at] = high;
      parts[at + 1] = low;
      parts[at + 2] += count;
    } else {
      state(group).addTotal(Value.of(total), (long) count);
    }
  }

  private void addIntegers(int group, long total, long count) {
    long known = integers[group];
    long sum = known + total;
    if (((known ^ sum) & (total ^ sum)) >= 0 && sum > Encoding.OTHER) {
      integers[group] = sum;
      integerCounts[group] += count;
    } else {
      state(group).addTotal(Value.of(total), count);
    }
  }

  @Override
  public void merge(int group, GroupedAggregate other, int otherGroup) {
    GroupedSum part = (GroupedSum) other;
    addIntegers(group, part.integers[otherGroup], part.integerCounts[otherGroup]);
    if (part.floats[3 * otherGroup + 2] > 0) {
      addFloats(group, part.floats[3 * otherGroup], part.floats[3 * otherGroup + 2]);
      addFloats(group, part.floats[3 * otherGroup + 1], 0);
    }
    super.merge(group, other, otherGroup);
  }

  @Override
  public void load(int group, Frame frame, int slot) {
    double floatCount = floats[3 * group + 2];
    long integerCount = integerCounts[group];
    boolean mean = aggregator.aggregation().kind() == Aggregation.Kind.AVG;
    if (hasState(group) || (floatCount > 0) == (integerCount > 0)) {
      spill(group);
      super.load(group, frame, slot);
    } else if (floatCount == 0 && !mean) {
      frame.set(slot, Encoding.INTEGER, integers[group]);
    } else {
      double total = floats[3 * group] + floats[3 * group + 1] + (double) integers[group];
      double result = mean ? total / (floatCount + (double) integerCount) : total;
      frame.set(slot, Encoding.FLOAT, Encoding.ofFloat(result));
    }
  }

  private void spill(int group) {
    if (integerCounts[group] > 0) {
      state(group).addTotal(Value.of(integers[group]), integerCounts[group]);
    }
    // The count may have gone to the state already, with a part that did not fit here.
    if (floats[3 * group + 2] > 0 || floats[3 * group] != 0 || floats[3 * group + 1] != 0) {
      state(group).addTotal(Value.of(floats[3 * group]), (long) floats[3 * group + 2]);
      state(group).addTotal(Value.of(floats[3 * group + 1]), 0);
    }
  }
}
