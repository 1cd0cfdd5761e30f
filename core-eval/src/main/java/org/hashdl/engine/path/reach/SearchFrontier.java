package org.hashdl.engine.path.reach;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import org.hashdl.engine.store.IntRows;

/**
 * What an {@link EdgeAutomatonSearch} has reached: the ends, and the queue of nodes that it has yet
 * to leave.
 */
final class SearchFrontier {
  private static final int WIDTH = 3;
  private static final int HANDED_OVER = -2;
  private static final int ALL = Integer.MAX_VALUE;

  private final boolean[] isEnd;
  private final IntRows ends = new IntRows(1);
  private final int[] end = new int[1];

  /** For each arrival its state, its node and its edge. */
  private final IntArrayList log = new IntArrayList();

  private final BucketQueue queue = new BucketQueue();
  private int unsortedEnds = ALL;

  SearchFrontier(boolean[] isEnd) {
    this.isEnd = isEnd;
  }

  IntRows ends() {
    return ends;
  }

  void accept(int element) {
    if (!isEnd[element]) {
      isEnd[element] = true;
      end[0] = element;
      ends.add(end);
    }
  }

  void enqueue(int state, int node, int edge, int bucket) {
    queue.add(log.size() / WIDTH, bucket);
    log.add(state);
    log.add(node);
    log.add(edge);
  }

  /** Has the rest of the search run at once, and its ends come in the graph's order. */
  void sortFromHere() {
    unsortedEnds = Math.min(unsortedEnds, ends.size());
  }

  /** Does some more of the search; false if there was nothing left to do. */
  boolean advance(List<SearchState> states) {
    boolean worked = leaveNext(states);
    if (unsortedEnds == ALL) {
      return worked;
    }
    boolean more = worked;
    while (more) {
      more = leaveNext(states);
    }
    BitSet late = new BitSet();
    for (int row = unsortedEnds; row < ends.size(); row++) {
      late.set(ends.get(row, 0));
    }
    for (int row = unsortedEnds, element = -1; row < ends.size(); row++) {
      element = late.nextSetBit(element + 1);
      ends.set(row, 0, element);
    }
    unsortedEnds = ALL;
    return worked;
  }

  private boolean leaveNext(List<SearchState> states) {
    int entry = queue.remove();
    if (entry != BucketQueue.NONE && log.getInt(WIDTH * entry + 2) != HANDED_OVER) {
      int at = WIDTH * entry;
      states.get(log.getInt(at)).leave(log.getInt(at + 1), log.getInt(at + 2));
    }
    return entry != BucketQueue.NONE;
  }

  /** Lists a state's arrivals, and takes them off the queue. */
  void handOver(int state, IntList nodes, IntList edges) {
    for (int at = 0; at < log.size(); at += WIDTH) {
      if (log.getInt(at) == state) {
        nodes.add(log.getInt(at + 1));
        edges.add(log.getInt(at + 2));
        log.set(at + 2, HANDED_OVER);
      }
    }
  }

  /** Undoes the arrivals, which takes as long as they did however large the graph. */
  void forget(List<SearchState> states) {
    for (int at = 0; at < log.size(); at += WIDTH) {
      states.get(log.getInt(at)).forget(log.getInt(at + 1));
    }
    states.forEach(SearchState::forgetPasses);
    unsortedEnds = ALL;
    log.clear();
    queue.clear();
  }
}
