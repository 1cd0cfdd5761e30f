package org.hashdl.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@link Ids} given by a function from row to id. The map from id to row is built on first use. */
final class ListedIds implements Ids {
  private final int size;
  private final IntFunction<String> ids;
  private volatile @Nullable Object2IntOpenHashMap<String> rows;

  ListedIds(int size, IntFunction<String> ids) {
    this.size = size;
    this.ids = ids;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String id(int row) {
    return ids.apply(row);
  }

  @Override
  public int rowOf(String id) {
    Object2IntOpenHashMap<String> index = rows;
    if (index == null) {
      index = new Object2IntOpenHashMap<>(size);
      for (int row = 0; row < size; row++) {
        index.put(id(row), row);
      }
      rows = index;
    }
    return index.getOrDefault(id, -1);
  }

  @Override
  public boolean mayStartWith(char first) {
    return IntStream.range(0, size)
        .mapToObj(ids)
        .anyMatch(id -> !id.isEmpty() && id.charAt(0) == first);
  }
}
