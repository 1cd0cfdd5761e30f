package org.hashdl.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ids in a list, which is indexed when one is first looked for. */
final class ListedIds implements Ids {
  private final List<String> ids;
  private volatile @Nullable Object2IntOpenHashMap<String> rows;

  ListedIds(List<String> ids) {
    this.ids = ids;
  }

  @Override
  public int size() {
    return ids.size();
  }

  @Override
  public String id(int row) {
    return ids.get(row);
  }

  @Override
  public int rowOf(String id) {
    Object2IntOpenHashMap<String> index = rows;
    if (index == null) {
      index = new Object2IntOpenHashMap<>(ids.size());
      for (int row = 0; row < ids.size(); row++) {
        index.put(ids.get(row), row);
      }
      rows = index;
    }
    return index.getOrDefault(id, -1);
  }

  @Override
  public boolean mayStartWith(char first) {
    return ids.stream().anyMatch(id -> !id.isEmpty() && id.charAt(0) == first);
  }
}
