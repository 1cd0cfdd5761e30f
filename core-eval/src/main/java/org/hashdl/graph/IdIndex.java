package org.hashdl.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;

/** Finds a graph's elements by id. */
final class IdIndex {
  private final Object2IntOpenHashMap<String> indexes;

  IdIndex(Graph graph) {
    indexes = new Object2IntOpenHashMap<>(graph.size());
    indexes.defaultReturnValue(-1);
    for (int i = 0; i < graph.size(); i++) {
      indexes.put(graph.element(i).id(), i);
    }
  }

  int indexOf(String id) {
    return indexes.getInt(id);
  }
}
