package org.hashdl.graph;

import java.util.Arrays;
import java.util.List;
import org.hashdl.value.Element;

/** The nodes, or the edges, that have been added to a graph. Each is made when it is asked for. */
public final class AddedElements {
  static final AddedElements NONE = new AddedElements(new Source[0], new int[0]);

  /** Gives the same object each time for a row, on any thread. */
  @FunctionalInterface
  public interface Source {
    Element element(int row);
  }

  /** Some rows of a source. */
  record Part(Source source, int first, int count) {}

  private final Source[] sources;
  private final int[] rows;

  private AddedElements(Source[] sources, int[] rows) {
    this.sources = sources;
    this.rows = rows;
  }

  AddedElements with(List<Part> parts) {
    int size = rows.length + parts.stream().mapToInt(Part::count).sum();
    AddedElements all = new AddedElements(Arrays.copyOf(sources, size), Arrays.copyOf(rows, size));
    int place = rows.length;
    for (Part part : parts) {
      Arrays.fill(all.sources, place, place + part.count(), part.source());
      for (int i = 0; i < part.count(); i++) {
        all.rows[place++] = part.first() + i;
      }
    }
    return all;
  }

  int size() {
    return rows.length;
  }

  Element get(int place) {
    return sources[place].element(rows[place]);
  }
}
