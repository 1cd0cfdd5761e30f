package org.hashdl.graph;

import java.util.List;
import java.util.function.IntFunction;

/** The ids of a graph's nodes, or of its edges, which need not be strings until they are shown. */
public interface Ids {
  int size();

  String id(int row);

  /** The row with this id, or -1. */
  int rowOf(String id);

  /** False only if no id starts with this character. */
  boolean mayStartWith(char first);

  static Ids of(List<String> ids) {
    return of(ids.size(), ids::get);
  }

  static Ids of(int size, IntFunction<String> ids) {
    return new ListedIds(size, ids);
  }
}
