package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;

/** The elements with some labels that have a property, in the order of its values. */
public record SortedElements(long[] keys, int[] elements) {
  private record Key(ElementKind kind, LabelFilter labels, SortKeys order) {}

  public static SortedElements of(
      Graph graph, ElementKind kind, LabelFilter labels, SortKeys order) {
    return graph.derived(
        new Key(kind, labels, order),
        SortedElements.class,
        () -> {
          Members members = Members.of(graph, kind, labels);
          int[] having =
              IntStream.range(0, members.size())
                  .map(members::get)
                  .filter(element -> order.of(element) != SortKeys.MISSING)
                  .toArray();
          long[] unsorted = Arrays.stream(having).mapToLong(order::of).toArray();
          int[] places = IntStream.range(0, having.length).toArray();
          LongArrays.parallelRadixSortIndirect(places, unsorted, true);
          return new SortedElements(
              Arrays.stream(places).mapToLong(place -> unsorted[place]).toArray(),
              Arrays.stream(places).map(place -> having[place]).toArray());
        });
  }

  /** The first place whose key is at least the given one. */
  public int firstFrom(long least) {
    return firstFrom(keys, 0, keys.length, least);
  }

  /** A binary search without a branch that the processor could guess wrong. */
  static int firstFrom(long[] sorted, int from, int to, long least) {
    int low = from;
    for (int count = to - from; count > 0; ) {
      int half = count >>> 1;
      low = sorted[low + half] < least ? low + count - half : low;
      count = half;
    }
    return low;
  }
}
