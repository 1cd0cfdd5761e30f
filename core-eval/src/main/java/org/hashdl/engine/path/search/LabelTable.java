package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.hashdl.engine.store.LongRowSet;

/** The labels of one state that no other dominates. */
abstract class LabelTable {
  final StateKeys keys;

  private LabelTable(StateKeys keys) {
    this.keys = keys;
  }

  /**
   * The simplest table that will do.
   *
   * @param elements how many there are to be told apart
   * @param dense whether there is room for a cell for each
   * @param keep how many labels must dominate another for it to be dropped
   * @param evicts whether a label may also dominate one that came before it
   */
  static LabelTable of(StateKeys keys, int elements, boolean dense, long keep, boolean evicts) {
    if (keep == 1 && keys.key.length == 1 && keys.scores.length == 0) {
      return new Visited(keys, elements);
    }
    if (keep == 1
        && dense
        && keys.key.length == 1
        && keys.scores.length == 2
        && !keys.hasTallies()) {
      return new Best(keys, elements, evicts);
    }
    return new Pareto(
        keys,
        (dense && keys.exact.length + keys.registers.exact().length == 0) ? elements : 0,
        keep,
        evicts);
  }

  /** Takes in an arrival, which is to become a label with this number, unless it is dominated. */
  abstract boolean admit(int element, int[] carried, long[] row, int label);

  /** Whether a later label has made one needless. */
  abstract boolean isEvicted(int label, Labels labels);

  /** Forgets the labels at an element. It is called for every label. */
  abstract void forget(int element);

  /** Called after all labels have been forgotten. */
  void clear() {}

  /** For a state in which all arrivals at an element are alike. */
  static final class Visited extends LabelTable {
    final Bits seen;

    private Visited(StateKeys keys, int elements) {
      super(keys);
      seen = new Bits(elements);
    }

    @Override
    boolean admit(int element, int[] carried, long[] row, int label) {
      boolean fresh = !seen.get(element);
      seen.set(element);
      return fresh;
    }

    @Override
    boolean isEvicted(int label, Labels labels) {
      return false;
    }

    @Override
    void forget(int element) {
      seen.clear(element);
    }
  }

  /** For a state in which one key of one register decides, as in an earliest arrival. */
  static final class Best extends LabelTable {
    static final long UNSEEN = Long.MAX_VALUE;

    final RegisterKeys.Key key;
    private final int elements;
    private final boolean evicts;
    private long[] best = new long[0];

    private Best(StateKeys keys, int elements, boolean evicts) {
      super(keys);
      this.elements = elements;
      this.evicts = evicts;
      key = keys.registers.ordered()[0];
    }

    /** Whether an arrival's score is the key that the edges of its step are sorted by. */
    boolean isKeyOfEdge(Product.Step step, Product.Arrival arrival) {
      return step.range != null
          && step.range.keys == key.keys()
          && arrival.takesEdgeInto(key.place());
    }

    /** By element, the best score so far. */
    long[] scores() {
      if (best.length == 0) {
        best = new long[elements];
        Arrays.fill(best, UNSEEN);
      }
      return best;
    }

    @Override
    boolean admit(int element, int[] carried, long[] row, int label) {
      long score = key.score(carried, 0);
      if (score >= scores()[element]) {
        return false;
      }
      best[element] = score;
      return true;
    }

    @Override
    boolean isEvicted(int label, Labels labels) {
      return evicts && best[labels.head(label)] < labels.score(label, key);
    }

    @Override
    void forget(int element) {
      best[element] = UNSEEN;
    }
  }

  /** For each element and exact key, a list of the labels whose scores are Pareto-optimal. */
  static final class Pareto extends LabelTable {
    private final long keep;
    private final boolean evicts;
    private final int elements;
    private final int width;
    private final LongRowSet classes;

    /** The form of the measures that came first, which few labels lack. */
    private long usualForm = -1;

    /**
     * By class, its latest entry plus one. The first classes are the elements, in the usual form.
     */
    private int[] firsts = new int[0];

    /** For each entry, the next one plus one, its label, and then its scores. */
    private long[] entries = new long[0];

    private int size;
    private final BitSet evicted = new BitSet();

    private Pareto(StateKeys keys, int elements, long keep, boolean evicts) {
      super(keys);
      this.elements = elements;
      this.keep = keep;
      this.evicts = evicts && keep == 1;
      width = 2 + keys.scores.length;
      classes = new LongRowSet(keys.key.length);
    }

    @Override
    boolean admit(int element, int[] carried, long[] row, int label) {
      keys.read(element, carried, row);
      long form = keys.key.length > 1 ? keys.key[1] : 0;
      usualForm = usualForm < 0 ? form : usualForm;
      int group =
          (elements > 0 && form == usualForm) ? element : elements + classes.intern(keys.key);
      if (group >= firsts.length) {
        firsts = IntArrays.grow(firsts, Math.max(elements, group + 1));
      }
      long[] scores = keys.scores;
      long better = 0;
      for (int at = firsts[group] - 1, before = -1; at >= 0; at = (int) entries[at] - 1) {
        if (isNoWorse(entries, at + 2, scores, 0)) {
          if (++better == keep) {
            return false;
          }
        } else if (evicts && isNoWorse(scores, 0, entries, at + 2)) {
          evicted.set((int) entries[at + 1]);
          if (before < 0) {
            firsts[group] = (int) entries[at];
          } else {
            entries[before] = entries[at];
          }
          continue;
        }
        before = at;
      }
      if (size > 1 << 30) {
        throw new OutOfMemoryError("too many paths for one search");
      }
      entries = LongArrays.grow(entries, size + width);
      entries[size] = firsts[group];
      entries[size + 1] = label;
      System.arraycopy(scores, 0, entries, size + 2, scores.length);
      firsts[group] = size + 1;
      size += width;
      return true;
    }

    private boolean isNoWorse(long[] some, int from, long[] others, int otherFrom) {
      int last = width - 3;
      for (int i = 0; i < last; i += 2) {
        long a = some[from + i];
        long b = others[otherFrom + i];
        if (a > b || (a == b && some[from + i + 1] > others[otherFrom + i + 1])) {
          return false;
        }
      }
      int cost = keys.costAt;
      return cost < 0
          || some[from + last] <= others[otherFrom + last]
          || !Arrays.equals(
              some, from + cost, from + cost + 2, others, otherFrom + cost, otherFrom + cost + 2);
    }

    @Override
    boolean isEvicted(int label, Labels labels) {
      return evicted.get(label);
    }

    @Override
    void forget(int element) {
      if (elements > 0) {
        firsts[element] = 0;
      }
    }

    @Override
    void clear() {
      if (classes.size() > 0) {
        Arrays.fill(firsts, elements, elements + classes.size(), 0);
      }
      classes.clear();
      evicted.clear();
      size = 0;
    }
  }
}
