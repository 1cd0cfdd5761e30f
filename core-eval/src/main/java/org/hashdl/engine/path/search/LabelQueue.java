package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Objects;

/** The labels that a search has yet to go on from. */
interface LabelQueue {
  void add(int label);

  /** The next label, or {@link Labels#NONE}. */
  int remove();

  void clear();

  /** In the order in which they were found, which makes the search breadth-first. */
  final class InOrder implements LabelQueue {
    private final IntArrayList labels = new IntArrayList();
    private int next;

    @Override
    public void add(int label) {
      labels.add(label);
    }

    @Override
    public int remove() {
      return next < labels.size() ? labels.getInt(next++) : Labels.NONE;
    }

    @Override
    public void clear() {
      labels.clear();
      next = 0;
    }
  }

  /**
   * The least sum first, as in Dijkstra's algorithm; of equal sums, the one that was found first.
   */
  final class BySum implements LabelQueue {
    private final IntHeapPriorityQueue heap;

    BySum(Labels labels, Tally sum) {
      heap =
          new IntHeapPriorityQueue(
              (int a, int b) -> {
                long[] rows = labels.measures;
                int first = labels.offsetOfMeasures(a) + sum.at;
                int second = labels.offsetOfMeasures(b) + sum.at;
                int order = Long.compare(rows[first], rows[second]);
                order = order != 0 ? order : Long.compare(rows[first + 1], rows[second + 1]);
                if (order == 0 && sum instanceof Tally.Cost) {
                  order = Long.compare(rows[first + 2], rows[second + 2]);
                }
                return order != 0 ? order : Integer.compare(a, b);
              });
    }

    @Override
    public void add(int label) {
      heap.enqueue(label);
    }

    @Override
    public int remove() {
      return heap.isEmpty() ? Labels.NONE : heap.dequeueInt();
    }

    @Override
    public void clear() {
      heap.clear();
    }
  }

  /**
   * Roughly the best value of a register first, in buckets. That is enough: a label that is
   * bettered later has only cost some work.
   */
  final class ByRegister implements LabelQueue {
    private static final int BUCKETS = 1 << 10;

    private final Labels labels;
    private final StateKeys[] keys;
    private final int[] firsts = new int[BUCKETS];
    private final Bits filled = new Bits(BUCKETS);
    private int[] nexts = new int[64];
    private int lowest = BUCKETS;

    ByRegister(Labels labels, StateKeys[] keys) {
      this.labels = labels;
      this.keys = keys;
    }

    @Override
    public void add(int label) {
      int bucket = bucketOf(label);
      nexts = IntArrays.grow(nexts, label + 1);
      nexts[label] = filled.get(bucket) ? firsts[bucket] : Labels.NONE;
      firsts[bucket] = label;
      filled.set(bucket);
      lowest = Math.min(lowest, bucket);
    }

    private int bucketOf(int label) {
      RegisterKeys.Key key = keys[labels.arrival(label).next].registers.leading();
      if (key == null) {
        return 0;
      }
      double fraction =
          Objects.requireNonNull(key.keys()).fraction(key.oriented(labels.score(label, key)));
      double place = key.highIsBetter() ? 1 - fraction : fraction;
      return Math.max(0, Math.min((int) (place * BUCKETS), BUCKETS - 1));
    }

    @Override
    public int remove() {
      lowest = filled.next(lowest, BUCKETS, true);
      if (lowest == BUCKETS) {
        return Labels.NONE;
      }
      int label = firsts[lowest];
      firsts[lowest] = nexts[label];
      if (nexts[label] == Labels.NONE) {
        filled.clear(lowest);
      }
      return label;
    }

    @Override
    public void clear() {
      filled.fill(lowest, BUCKETS, false);
      lowest = BUCKETS;
    }
  }
}
