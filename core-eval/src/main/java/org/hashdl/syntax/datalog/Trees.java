package org.hashdl.syntax.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Walks syntax trees without recursion. */
final class Trees {
  private Trees() {}

  /** The root and all below it: parents first, then children from left to right. */
  static <T> List<T> flatten(T root, Function<T, List<T>> children) {
    List<T> all = new ArrayList<>();
    List<T> waiting = new ArrayList<>();
    waiting.add(root);
    while (!waiting.isEmpty()) {
      T next = waiting.remove(waiting.size() - 1);
      all.add(next);
      List<T> below = children.apply(next);
      for (int i = below.size() - 1; i >= 0; i--) {
        waiting.add(below.get(i));
      }
    }
    return all;
  }
}
