package org.hashdl.engine.index;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.jspecify.annotations.Nullable;

/** The elements of a graph that have a kind and labels, in the graph's order. */
public final class Members {
  private record Key(@Nullable ElementKind kind, LabelFilter labels) {}

  private final int first;
  private final int size;

  /** Empty if they lie side by side, as those from one file do. */
  private final int[] scattered;

  private Members(int first, int size, int[] scattered) {
    this.first = first;
    this.size = size;
    this.scattered = scattered;
  }

  /** Those of a kind, or of both if null. */
  public static Members of(Graph graph, @Nullable ElementKind kind, LabelFilter labels) {
    return graph.derived(new Key(kind, labels), Members.class, () -> find(graph, kind, labels));
  }

  /** Some elements, in the order given. */
  public static Members listed(int[] elements) {
    return new Members(0, elements.length, elements);
  }

  private static Members find(Graph graph, @Nullable ElementKind kind, LabelFilter labels) {
    int from = kind == ElementKind.EDGE ? graph.nodeCount() : 0;
    int to = kind == ElementKind.NODE ? graph.nodeCount() : graph.size();
    if (labels.equals(LabelFilter.ANY)) {
      return new Members(from, to - from, new int[0]);
    }
    IntPredicate labelled = graph.having(labels);
    while (from < to && !labelled.test(from)) {
      from++;
    }
    while (from < to && !labelled.test(to - 1)) {
      to--;
    }
    for (int index = from; index < to; index++) {
      if (!labelled.test(index)) {
        return listed(IntStream.range(from, to).filter(labelled).toArray());
      }
    }
    return new Members(from, to - from, new int[0]);
  }

  public int size() {
    return size;
  }

  public int get(int place) {
    return place < scattered.length ? scattered[place] : first + place;
  }
}
