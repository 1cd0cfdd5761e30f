package org.hashdl.formats.assembly;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hashdl.graph.Column;
import org.hashdl.graph.ColumnBuilder;
import org.hashdl.graph.GraphBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a batch that become elements: all but the duplicates and dangling edges.
 *
 * @param first the number of the first of them
 * @param rows ascending; null for all
 */
record KeptRows(ElementBatch batch, int first, @Nullable IntList rows) {
  static KeptRows without(BitSet dropped, ElementBatch batch, int first) {
    IntStream kept = IntStream.range(0, batch.size()).filter(row -> !dropped.get(row));
    return new KeptRows(batch, first, dropped.isEmpty() ? null : IntArrayList.toList(kept));
  }

  int count() {
    return rows == null ? batch.size() : rows.size();
  }

  /** The row of an element, counted from the first. */
  int row(int place) {
    return rows == null ? place : rows.getInt(place);
  }

  Set<String> labels(int place) {
    return batch.labels(row(place));
  }

  int[] kept(int[] byRow) {
    return rows == null ? byRow : rows.intStream().map(row -> byRow[row]).toArray();
  }

  void copyProperties(GraphBuilder builder) {
    batch.columns.forEach(
        (key, column) -> {
          Column kept = rows == null ? column : kept(column);
          if (kept != null) {
            builder.setProperty(batch.kind, key, first, kept);
          }
        });
    batch.aliases.forEach(builder::alias);
  }

  private @Nullable Column kept(Column column) {
    ColumnBuilder kept = new ColumnBuilder();
    for (int place = 0; place < count(); place++) {
      kept.set(place, column.get(row(place)));
    }
    return kept.build();
  }

  /** The one among several, in the order of their numbers, that has an element. */
  static KeptRows having(int number, List<KeptRows> all) {
    return all.stream()
        .filter(kept -> number < kept.first + kept.count())
        .findFirst()
        .orElseThrow();
  }
}
