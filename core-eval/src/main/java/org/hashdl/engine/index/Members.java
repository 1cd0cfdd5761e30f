package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.ints.IntArrays;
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

  /** How far the scattered ones have moved, in a graph that extends theirs. */
  private final int shift;

  /** Those that such a graph adds. */
  private final int[] added;

  private Members(int first, int size, int[] scattered) {
    this(first, size, scattered, 0, IntArrays.EMPTY_ARRAY);
  }

  private Members(int first, int size, int[] scattered, int shift, int[] added) {
    this.shift = shift;
    this.added = added;
    this.first = first;
    this.size = size;
    this.scattered = scattered;
  }

  /** Those of a kind, or of both if null. */
  public static Members of(Graph graph, @Nullable ElementKind kind, LabelFilter labels) {
    return graph.derived(new Key(kind, labels), Members.class, () -> find(graph, kind, labels));
  }

  /** Whether a graph extends another, and adds no edge with such labels to it. */
  static boolean hasEdgesOfBase(Graph graph, LabelFilter labels) {
    return graph.base() != graph
        && of(graph, ElementKind.EDGE, labels).size()
            == of(graph.base(), ElementKind.EDGE, labels).size();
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
    if (kind != null && graph.base() != graph) {
      Members old = of(graph.base(), kind, labels);
      int shift = kind == ElementKind.NODE ? 0 : graph.nodeCount() - graph.base().nodeCount();
      int[] added =
          graph
              .added()
              .filter(index -> graph.kind(index) == kind && labelled.test(index))
              .toArray();
      return new Members(old.first + shift, old.size, old.scattered, shift, added);
    }
    int first = from;
    int size = 0;
    for (int start = from, end; start < to; start = end) {
      end = graph.endOfSameLabels(start, to);
      if (labelled.test(start)) {
        if (size > 0 && first + size < start) {
          return listed(IntStream.range(first, to).filter(labelled).toArray());
        }
        first = size == 0 ? start : first;
        size += end - start;
      }
    }
    return new Members(first, size, new int[0]);
  }

  public int size() {
    return size + added.length;
  }

  /** Writes so many of them, from a place on, to the start of an array. */
  public void copy(int from, int count, long[] into) {
    if (scattered.length > 0 || from + count > size) {
      for (int i = 0; i < count; i++) {
        into[i] = get(from + i);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      into[i] = (long) first + from + i;
    }
  }

  public int get(int place) {
    if (place >= size) {
      return added[place - size];
    }
    return place < scattered.length ? scattered[place] + shift : first + place;
  }
}
