package org.hashdl.engine.overlay;

import java.util.List;
import org.hashdl.value.Element;

/** Rows of an {@link AddedTable} that follow each other, as do the numbers in their ids. */
final class RowRange {
  final AddedTable table;
  final int firstRow;
  final int firstHome;
  int count;

  /** For nodes, the index of the first in the latest view that has them. */
  int firstIndex;

  RowRange(AddedTable table, int firstRow, int firstHome, int count, int firstIndex) {
    this.table = table;
    this.firstRow = firstRow;
    this.firstHome = firstHome;
    this.count = count;
    this.firstIndex = firstIndex;
  }

  int rowOf(Element element) {
    return firstRow + element.homeIndex() - firstHome;
  }

  /** Adds the parts of it whose rows are kept to a list, and returns whether all are. */
  boolean addKept(List<RowRange> into) {
    int end = firstRow + count;
    int kept = 0;
    for (int row = table.kept.nextSetBit(firstRow); row >= 0 && row < end; ) {
      int after = row + 1;
      while (after < end && table.kept.get(after)) {
        after++;
      }
      into.add(
          new RowRange(
              table, row, firstHome + row - firstRow, after - row, firstIndex + row - firstRow));
      kept += after - row;
      row = after < end ? table.kept.nextSetBit(after) : -1;
    }
    return kept == count;
  }
}
