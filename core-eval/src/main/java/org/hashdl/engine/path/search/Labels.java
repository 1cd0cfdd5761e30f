package org.hashdl.engine.path.search;

import java.util.Arrays;

/**
 * The paths that a search has found, as a tree. A label is the last arrival of a path, with the
 * registers and the measures after it.
 */
final class Labels {
  static final int NONE = -1;

  private static final int PARENT = 0;
  private static final int ARRIVAL = 1;
  private static final int EDGE = 2;
  private static final int HEAD = 3;
  private static final int DEPTH = 4;
  private static final int REGISTERS = 5;

  private final Product product;
  private final Product.Arrival[] arrivals;
  private final int stride;
  private final int width;
  private int[] cells = new int[0];

  /** The rows of measures, one after the other. */
  long[] measures = new long[0];

  private int size;

  Labels(Product product, int width) {
    this.product = product;
    this.width = width;
    arrivals = product.arrivals.toArray(Product.Arrival[]::new);
    stride = REGISTERS + product.width;
  }

  int size() {
    return size;
  }

  void truncate(int count) {
    size = count;
  }

  /** Adds a label for the edge that the product is trying. */
  int add(int parent, Product.Arrival arrival, int edge, int head, long[] row) {
    if ((size + 1L) * Math.max(stride, width) > 1 << 30) {
      throw new OutOfMemoryError("too many paths for one search");
    }
    int at = size * stride;
    if (at + stride > cells.length) {
      cells = Arrays.copyOf(cells, 2 * at + 64 * stride);
      measures = Arrays.copyOf(measures, cells.length / stride * width);
    }
    cells[at + PARENT] = parent;
    cells[at + ARRIVAL] = arrival.number;
    cells[at + EDGE] = edge;
    cells[at + HEAD] = head;
    cells[at + DEPTH] = depthAfter(parent, arrival, edge);
    arrival.carry(cells, at + REGISTERS);
    for (int i = 0; i < width; i++) {
      measures[size * width + i] = row[i];
    }
    return size++;
  }

  int depthAfter(int parent, Product.Arrival arrival, int edge) {
    return parent != NONE ? depth(parent) + 1 : edge < 0 || arrival.outcome.isEmptyPath() ? 0 : 1;
  }

  int parent(int label) {
    return cells[label * stride + PARENT];
  }

  Product.Arrival arrival(int label) {
    return arrivals[cells[label * stride + ARRIVAL]];
  }

  int edge(int label) {
    return cells[label * stride + EDGE];
  }

  int head(int label) {
    return cells[label * stride + HEAD];
  }

  /** The element that its path has got to. */
  int element(int label) {
    return arrival(label).element(edge(label), head(label));
  }

  /** The number of edges of its path. */
  int depth(int label) {
    return cells[label * stride + DEPTH];
  }

  int offsetOfMeasures(int label) {
    return label * width;
  }

  long score(int label, RegisterKeys.Key key) {
    return key.score(cells, label * stride + REGISTERS);
  }

  void copyRegisters(int label, int[] into) {
    System.arraycopy(cells, label * stride + REGISTERS, into, 0, into.length);
  }

  /** Has the product stand where a label does. */
  void resume(int label) {
    product.leave(head(label), cells, label * stride + REGISTERS);
  }
}
