package org.hashdl.engine.overlay;

import java.util.Objects;
import org.hashdl.engine.store.EncodedList;
import org.hashdl.graph.Column;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphExtension;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A graph and the elements that queries add to it. A {@link Graph} is immutable, so additions wait
 * in tables, and become a {@link GraphExtension} when a pattern needs to see them.
 */
public final class GraphOverlay {
  /** Fewer rows than this are not worth a column of their own. */
  private static final int FEW_ROWS = 16;

  private final Graph input;
  private final Additions nodes;
  private final Additions edges;

  /** Holds only lasting elements. */
  private Graph base;

  private Graph view;

  public GraphOverlay(Graph input) {
    this.input = input;
    base = input;
    view = input;
    nodes = new Additions("_n", input);
    edges = new Additions("_e", input);
  }

  /** The graph with all that has been published. */
  public Graph view() {
    if (nodes.hasUnviewed() || edges.hasUnviewed()) {
      GraphExtension extension = new GraphExtension(view);
      nodes.takeUnviewed().forEach(range -> extend(extension, range));
      edges.takeUnviewed().forEach(range -> extend(extension, range));
      view = extension.build();
    }
    return view;
  }

  /** What is known of an element, published or not; null if it is not of this graph. */
  public @Nullable ElementData find(Element element) {
    RowRange range = rangeOf(element);
    if (range != null) {
      return new ElementData.Made(range.table, range.rowOf(element));
    }
    int index = input.indexOf(element);
    return index < 0 ? null : new ElementData.Stored(input, index);
  }

  /** Like {@link #find}, for one property and without allocating. */
  public @Nullable Value property(Element element, String key) {
    int index = input.indexOf(element);
    if (index >= 0) {
      return input.property(index, key);
    }
    RowRange range = rangeOf(element);
    return range == null ? null : range.table.property(range.rowOf(element), key);
  }

  /**
   * What {@code @} gives for a name, for some elements in a row of the {@link #view}.
   *
   * @param offset the place in the list less the index in the view
   */
  public record Origins(EncodedList values, int from, int to, int offset) {}

  /** Those of an element of the view, and of its neighbours that were made with it; else null. */
  public @Nullable Origins origins(int index, String name) {
    Element element = view().element(index);
    RowRange range = rangeOf(element);
    EncodedList values = range == null ? null : range.table.origins(name);
    if (range == null || values == null) {
      return null;
    }
    int offset = range.rowOf(element) - index;
    return new Origins(
        values, range.firstRow - offset, range.firstRow + range.count - offset, offset);
  }

  /** The graph as it was read. */
  public Graph input() {
    return input;
  }

  /** Adds a table's next rows. Patterns see them once published, and they end with the query. */
  public void add(AddedTable table, int count) {
    (table.ofNodes ? nodes : edges).add(table, count);
  }

  /** Makes an added element last, and an edge's ends with it. */
  public void keep(Element element) {
    RowRange range = rangeOf(element);
    if (range != null) {
      range.table.kept.set(range.rowOf(element));
      ElementData.Ends ends = range.table.ends(range.rowOf(element));
      if (ends != null) {
        keep(ends.source());
        keep(ends.target());
      }
    }
  }

  public void publish() {
    nodes.publish();
    edges.publish();
  }

  /** Drops the additions that were not kept. Their ids are free again. */
  public void endQuery() {
    boolean nodesLost = nodes.dropUnkept();
    boolean lasts = !edges.dropUnkept() && !nodesLost;
    base = lasts ? view : base;
    view = base;
    nodes.rebase(lasts);
    edges.rebase(lasts);
  }

  private @Nullable RowRange rangeOf(Element element) {
    RowRange range = nodes.find(element);
    return range != null ? range : edges.find(element);
  }

  private void extend(GraphExtension extension, RowRange range) {
    AddedTable table = range.table;
    ElementKind kind = table.ofNodes ? ElementKind.NODE : ElementKind.EDGE;
    int first = extension.add(kind, table, range.firstRow, range.count, table.labels);
    range.firstIndex = view.nodeCount() + first;
    for (int i = 0; i < range.count && !table.ofNodes; i++) {
      ElementData.Ends ends = Objects.requireNonNull(table.ends(range.firstRow + i));
      extension.addEnds(indexOf(ends.source()), indexOf(ends.target()), ends.directed());
    }
    for (int place = 0; place < table.keys.size(); place++) {
      String key = table.keys.get(place);
      EncodedList values = table.column(place);
      Column column =
          range.count < FEW_ROWS
              ? null
              : values.column(range.firstRow, range.firstRow + range.count);
      if (column != null) {
        extension.setProperty(kind, key, first, column);
      }
      for (int i = 0; i < range.count && column == null; i++) {
        extension.setProperty(kind, key, first + i, values.get(range.firstRow + i));
      }
    }
  }

  private int indexOf(Element node) {
    RowRange range = nodes.find(node);
    return range != null
        ? range.firstIndex + node.homeIndex() - range.firstHome
        : input.indexOf(node);
  }
}
