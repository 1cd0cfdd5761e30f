package org.hashdl.engine.aggregate;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.store.CodeSet;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.Value;

/** {@code count(DISTINCT …)}, with one set for the values of all groups. It cannot be merged. */
final class GroupedDistinctCount extends GroupedCount {
  private final Dictionary dictionary;

  /** The first group, which is often the only one, has a quicker set of its own. */
  private CodeSet ofFirst = new CodeSet();

  /** Each has a group in its high half, and a code in the low. */
  private final LongOpenHashSet pairs = new LongOpenHashSet(0);

  GroupedDistinctCount(Aggregator aggregator, Dictionary dictionary) {
    super(aggregator);
    this.dictionary = dictionary;
  }

  @Override
  public void restart(int group) {
    super.restart(group);
    ofFirst = new CodeSet();
  }

  @Override
  public void add(int group) {
    Evaluator argument = aggregator.argument();
    long bits = argument.bits();
    if (bits > Encoding.OTHER) {
      addCode(group, dictionary.encode(argument.encoding(), bits));
      return;
    }
    Value value = argument.evaluate();
    if (value != Value.NULL) {
      addCode(group, dictionary.encode(value));
    }
  }

  @Override
  public void addRead(int[] groups, int count) {
    Encoding encoding = aggregator.argument().encoding();
    for (int row = 0; row < count; row++) {
      if (values[row] != Encoding.NULL) {
        addCode(groups[row], dictionary.encode(encoding, values[row]));
      }
    }
  }

  @Override
  public void merge(int group, GroupedAggregate other, int otherGroup) {
    throw new UnsupportedOperationException();
  }

  private void addCode(int group, int code) {
    int canonical = dictionary.canonical(code);
    boolean fresh =
        group == 0
            ? ofFirst.add(canonical)
            : pairs.add(((long) group << Integer.SIZE) | Integer.toUnsignedLong(canonical));
    counts[group] += fresh ? 1 : 0;
  }
}
