package org.hashdl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Builds and walks syntax trees, whose depth the nesting limit bounds. */
public final class Trees {
  private Trees() {}

  /** The node of an n-ary operator; one operand alone needs none. */
  public static <T> T nary(List<T> operands, Function<List<T>, T> node) {
    return operands.size() == 1 ? operands.get(0) : node.apply(List.copyOf(operands));
  }

  /** The root and all below it: parents first, then children from left to right. */
  public static <T> List<T> flatten(T root, Function<T, List<T>> children) {
    List<T> all = new ArrayList<>();
    collect(root, children, all);
    return all;
  }

  private static <T> void collect(T node, Function<T, List<T>> children, List<T> all) {
    all.add(node);
    List<T> below = children.apply(node);
    for (int i = 0; i < below.size(); i++) {
      collect(below.get(i), children, all);
    }
  }
}
