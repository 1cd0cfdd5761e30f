package org.hashdl.engine.path.enumerate;

import java.util.AbstractList;
import java.util.RandomAccess;
import org.hashdl.graph.Graph;

/**
 * Elements by their indexes, so that a path whose length alone is read makes no objects for them.
 */
final class ElementList<T> extends AbstractList<T> implements RandomAccess {
  private final Graph graph;
  private final int[] indexes;
  private final Class<T> type;

  ElementList(Graph graph, int[] indexes, Class<T> type) {
    this.graph = graph;
    this.indexes = indexes;
    this.type = type;
  }

  @Override
  public T get(int place) {
    return type.cast(graph.element(indexes[place]));
  }

  @Override
  public int size() {
    return indexes.length;
  }
}
