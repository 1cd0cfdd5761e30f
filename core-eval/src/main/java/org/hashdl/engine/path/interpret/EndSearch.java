package org.hashdl.engine.path.interpret;

import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Graph;

/** A lazy search for the elements at which the matches from one start element end. */
public abstract class EndSearch {
  /** Which elements are among {@link #ends}. */
  public final boolean[] isEnd;

  public EndSearch(Graph graph) {
    isEnd = new boolean[graph.size()];
  }

  public abstract void start(int element);

  /** The ends found so far: the element, then what each capture holds. */
  public abstract IntRows ends();

  /** Does some more of the search; false if there was nothing left to do. */
  public abstract boolean advance();

  /** Searches until there is an end with this number, if there is one. */
  public final boolean hasEnd(int number) {
    IntRows ends = ends();
    while (ends.size() <= number) {
      if (!advance()) {
        return false;
      }
    }
    return true;
  }

  /** Searches until an element is an end, if it is one. */
  public final boolean reaches(int element) {
    while (!isEnd[element]) {
      if (!advance()) {
        return false;
      }
    }
    return true;
  }

  public final void forgetEnds() {
    IntRows ends = ends();
    for (int row = 0; row < ends.size(); row++) {
      isEnd[ends.get(row, 0)] = false;
    }
    ends.clear();
  }
}
