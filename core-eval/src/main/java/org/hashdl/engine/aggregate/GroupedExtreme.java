package org.hashdl.engine.aggregate;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Objects;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Aggregation;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** {@code min} or {@code max}, kept as a long for the values that have the first one's encoding. */
final class GroupedExtreme extends GroupedAggregate {
  private final boolean least;
  private @Nullable Encoding encoding;

  /** {@link Encoding#NULL} for a group that has none. */
  private long[] best = LongArrays.EMPTY_ARRAY;

  GroupedExtreme(Aggregator aggregator) {
    super(aggregator);
    least = aggregator.aggregation().kind() == Aggregation.Kind.MIN;
  }

  @Override
  public void reserve(int groups) {
    int known = best.length;
    best = LongArrays.grow(best, groups);
    Arrays.fill(best, known, best.length, Encoding.NULL);
  }

  @Override
  public void restart(int group) {
    super.restart(group);
    best[group] = Encoding.NULL;
  }

  /** Elements are ordered by their ids, not by their longs. */
  private boolean accepts(Encoding given) {
    if (encoding == null && given.type() != ValueType.ELEMENT) {
      encoding = given;
    }
    return given == encoding || given.equals(encoding);
  }

  @Override
  public void add(int group) {
    Evaluator argument = aggregator.argument();
    long bits = argument.bits();
    if (bits > Encoding.OTHER && accepts(argument.encoding())) {
      offer(group, bits);
    } else if (bits != Encoding.NULL) {
      super.add(group);
    }
  }

  @Override
  public void addRead(int[] groups, int count) {
    if (!accepts(aggregator.argument().encoding())) {
      super.addRead(groups, count);
      return;
    }
    for (int row = 0; row < count; row++) {
      offer(groups[row], values[row]);
    }
  }

  private void offer(int group, long bits) {
    long known = best[group];
    // Less one, NULL is the greatest long instead of the least.
    if (least ? bits - 1 < known - 1 : bits > known) {
      best[group] = bits;
    }
  }

  @Override
  public void merge(int group, GroupedAggregate other, int otherGroup) {
    GroupedExtreme part = (GroupedExtreme) other;
    if (part.encoding != null && accepts(part.encoding)) {
      offer(group, part.best[otherGroup]);
    } else {
      part.spill(otherGroup);
    }
    super.merge(group, other, otherGroup);
  }

  @Override
  public void load(int group, Frame frame, int slot) {
    if (encoding != null && !hasState(group)) {
      frame.set(slot, encoding, best[group]);
    } else {
      spill(group);
      super.load(group, frame, slot);
    }
  }

  private void spill(int group) {
    if (best[group] != Encoding.NULL) {
      state(group).add(Objects.requireNonNull(encoding), best[group]);
    }
  }
}
