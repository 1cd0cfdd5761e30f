package org.hashdl.engine.path.search;

import java.util.function.Function;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.index.ColumnReader;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.store.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * Skips the edges of a step that can give no new label, in a loop that reads only the adjacency
 * list and a table or two. It lets all through unless the step's tables are simple enough for that.
 */
final class Prefilter {
  private final int[] heads;
  private final AdjacencyIndex edges;

  /** Reads the key that decides, unless the edges are sorted by that. */
  private @Nullable ColumnReader reader;

  private boolean applies = true;

  /** Where a path ends at the head: the ends so far. */
  private @Nullable Bits ends;

  private boolean mayEnd;

  /** Where it goes on: the nodes so far, or the best key of the edges to each. */
  private @Nullable Bits visited;

  private long @Nullable [] best;
  private long flip;

  Prefilter(Product.Step step, Function<Product.Arrival, LabelTable> tables) {
    heads = step.edges().heads;
    edges = step.edges();
    int continuing = 0;
    for (Product.Arrival arrival : step.arrivals) {
      LabelTable table = tables.apply(arrival);
      if (arrival.next == EdgeAutomaton.ENDS_AT_HEAD) {
        mayEnd = true;
        ends = table instanceof LabelTable.Visited all ? all.seen : null;
      } else if (arrival.next < 0 || ++continuing > 1) {
        applies = false;
      } else if (table instanceof LabelTable.Visited all) {
        visited = all.seen;
      } else if (table instanceof LabelTable.Best scored
          && (scored.isKeyOfEdge(step, arrival)
              || (scored.key.reader() != null && arrival.takesEdgeInto(scored.key.place())))) {
        reader = scored.isKeyOfEdge(step, arrival) ? null : scored.key.reader();
        best = scored.scores();
        flip = scored.key.highIsBetter() ? -1 : 0;
      } else {
        applies = false;
      }
    }
  }

  /** The first place of a range that may give a label; else the range's end. */
  int next(int from, int to, int target) {
    if (!applies || (mayEnd && ends == null && target == PathMatcher.ANY)) {
      return from;
    }
    Bits unknownEnds = target == PathMatcher.ANY ? ends : null;
    int wanted = mayEnd ? target : PathMatcher.ANY;
    Bits seen = visited;
    long[] scores = best;
    for (int place = from; place < to; place++) {
      int head = heads[place];
      if (head == wanted
          || (scores != null && improves(place, scores[head]))
          || (seen != null && !seen.get(head))
          || (unknownEnds != null && !unknownEnds.get(head))) {
        return place;
      }
    }
    return to;
  }

  private boolean improves(int place, long score) {
    long key = reader == null ? edges.keys[place] : reader.at(edges, place);
    return (key ^ flip) < score || key <= Encoding.OTHER;
  }
}
