package org.hashdl.engine.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hashdl.graph.Graph;
import org.hashdl.value.Element;
import org.jspecify.annotations.Nullable;

/**
 * The nodes, or the edges, that queries have added to a graph, in order. An element's home index is
 * the number in its id less one.
 */
final class Additions {
  private final Graph input;
  private final IntFunction<String> spelling;
  private final List<RowRange> ranges = new ArrayList<>();
  private int nextHome;

  // Each counts the first ranges: those in the base graph, those of earlier queries, those in the
  // view, and those that patterns may see.
  private int inBase;
  private int settled;
  private int viewed;
  private int published;

  Additions(String prefix, Graph input) {
    this.input = input;
    spelling = home -> prefix + (home + 1L);
  }

  /** Adds the next rows of a table. Ids that the input has are passed over. */
  void add(AddedTable table, int count) {
    if (!input.mayHaveIdsStartingWith('_')) {
      append(table, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      while (input.indexOfId(spelling.apply(nextHome)) >= 0) {
        nextHome++;
      }
      append(table, 1);
    }
  }

  private void append(AddedTable table, int count) {
    int row = table.addRows(count, spelling, nextHome);
    RowRange last = ranges.size() > published ? ranges.get(ranges.size() - 1) : null;
    if (last != null && last.table == table && last.firstHome + last.count == nextHome) {
      last.count += count;
    } else {
      ranges.add(new RowRange(table, row, nextHome, count, -1));
    }
    nextHome += count;
  }

  /** The range that has an element, or null. */
  @Nullable RowRange find(Element element) {
    int home = element.homeIndex();
    if (!element.isSpelledBy(spelling) || ranges.isEmpty()) {
      return null;
    }
    int low = 0;
    for (int high = ranges.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (ranges.get(middle).firstHome <= home) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    RowRange range = ranges.get(low);
    boolean inside = range.firstHome <= home && home - range.firstHome < range.count;
    return (inside && range.table.element(range.rowOf(element)) == element) ? range : null;
  }

  void publish() {
    published = ranges.size();
  }

  /** Those that are published but not in the view. From now on they count as in it. */
  List<RowRange> takeUnviewed() {
    List<RowRange> unviewed = ranges.subList(viewed, published);
    viewed = published;
    return unviewed;
  }

  boolean hasUnviewed() {
    return viewed < published;
  }

  /** Drops the elements that were not kept, and returns whether the view has any of them. */
  boolean dropUnkept() {
    List<RowRange> kept = new ArrayList<>();
    boolean inView = false;
    int keptInView = viewed;
    for (int i = settled; i < ranges.size(); i++) {
      inView |= !ranges.get(i).addKept(kept) && i < viewed;
      if (i + 1 == viewed) {
        keptInView = settled + kept.size();
      }
    }
    ranges.subList(settled, ranges.size()).clear();
    ranges.addAll(kept);
    viewed = keptInView;
    settled = ranges.size();
    published = settled;
    RowRange last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
    nextHome = last == null ? 0 : last.firstHome + last.count;
    return inView;
  }

  /** Says that the view has become the base graph, or else the base graph the view. */
  void rebase(boolean onView) {
    inBase = onView ? viewed : inBase;
    viewed = inBase;
  }
}
