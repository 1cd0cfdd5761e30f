package org.hashdl.engine.store;

import java.util.AbstractList;
import java.util.RandomAccess;
import org.hashdl.graph.Graph;

/** A list of elements that stores their indexes, and makes an object only when one is read. */
public final class ElementList<T> extends AbstractList<T> implements RandomAccess {
  private final Graph graph;
  private final int[] indexes;
  private final Class<T> type;

  public ElementList(Graph graph, int[] indexes, Class<T> type) {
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

  /** The index of an item in a graph, if that is the list's own graph; else -1. */
  public int indexIn(Graph wanted, int place) {
    return wanted == graph ? indexes[place] : -1;
  }
}
