package org.hashdl.engine.aggregate;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Objects;
import org.hashdl.engine.expr.Aggregator;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.store.CodeSet;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.Encoding;
import org.hashdl.engine.store.LongRowSet;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * {@code count(DISTINCT …)}, with one set for the values of all groups. Numbers and times of one
 * encoding stay longs, and all else is told apart by its code. It cannot be merged.
 */
final class GroupedDistinctCount extends GroupedCount {
  private final Dictionary dictionary;

  /** The first group, which is often the only one, has a quicker set of its own. */
  private CodeSet ofFirst = new CodeSet();

  /** Each has a group in its high half, and a code in the low. */
  private final LongOpenHashSet pairs = new LongOpenHashSet(0);

  /** Groups and values, for as long as none has needed a code. */
  private final LongRowSet encoded = new LongRowSet(2);

  private final long[] row = new long[2];
  private @Nullable Encoding plain;
  private boolean coded;

  GroupedDistinctCount(Aggregator aggregator, Dictionary dictionary) {
    super(aggregator);
    this.dictionary = dictionary;
  }

  /** Precondition: there is only one group. */
  @Override
  public void restart(int group) {
    super.restart(group);
    ofFirst = coded ? new CodeSet() : ofFirst;
    encoded.clear();
  }

  @Override
  public void add(int group) {
    Evaluator argument = aggregator.argument();
    long bits = argument.bits();
    if (bits > Encoding.OTHER) {
      add(group, argument.encoding(), bits);
      return;
    }
    Value value = argument.evaluate();
    Encoding own = coded ? null : Encoding.of(value);
    if (own != null && own.encode(value) != Encoding.OTHER) {
      add(group, own, own.encode(value));
    } else if (value != Value.NULL) {
      count(group, addCode(group, dictionary.encode(value)));
    }
  }

  @Override
  public void addRead(int[] groups, int count) {
    Encoding encoding = aggregator.argument().encoding();
    for (int i = 0; i < count; i++) {
      if (values[i] != Encoding.NULL) {
        add(groups[i], encoding, values[i]);
      }
    }
  }

  @Override
  public void merge(int group, GroupedAggregate other, int otherGroup) {
    throw new UnsupportedOperationException();
  }

  private void add(int group, Encoding encoding, long bits) {
    plain = (plain == null && encoding instanceof Encoding.Plain) ? encoding : plain;
    if (coded || !(encoding == plain || encoding.equals(plain))) {
      count(group, addCode(group, dictionary.encode(encoding, bits)));
    } else {
      row[0] = group;
      row[1] = bits;
      int known = encoded.size();
      count(group, encoded.intern(row) == known);
    }
  }

  private void count(int group, boolean fresh) {
    counts[group] += fresh ? 1 : 0;
  }

  private boolean addCode(int group, int code) {
    if (!coded) {
      coded = true;
      for (int i = 0; i < encoded.size(); i++) {
        addCode(
            (int) encoded.get(i, 0),
            dictionary.encode(Objects.requireNonNull(plain), encoded.get(i, 1)));
      }
      encoded.clear();
    }
    int canonical = dictionary.canonical(code);
    return group == 0
        ? ofFirst.add(canonical)
        : pairs.add(((long) group << Integer.SIZE) | Integer.toUnsignedLong(canonical));
  }
}
