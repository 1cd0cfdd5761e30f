package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntList;

/** A search that keeps its results, as labels at which paths end. */
interface Search {
  Labels labels();

  /** Begins at some elements. With a target it may leave out the paths to other ends. */
  void start(IntList sources, int target);

  /** The labels at which paths end, as far as it is sure that they stay. */
  IntList results();

  /** The elements at which they end. */
  IntList ends();

  /** Does some more of the search; false if there was nothing left to do. */
  boolean advance();

  /** How many results an end can have before the search need not go on for it. */
  long mostPerEnd();

  /** How many paths a result stands for. */
  default long paths(int result) {
    return 1;
  }
}
