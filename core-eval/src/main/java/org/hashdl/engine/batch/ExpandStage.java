package org.hashdl.engine.batch;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.join.HopStep;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;

/** Gives a row for each edge at the node in each row of a batch. */
final class ExpandStage extends ElementStage {
  private final HopStep hop;
  private final Vector edge;
  private final Vector far;
  private final int[] rangeReads;

  ExpandStage(CompiledStep compiled, boolean hasRange, HopStep hop, Scope scope, Batch in) {
    super(compiled, hop.nearSlot(), scope, in);
    this.hop = hop;
    edge = out.own(placeOf(hop.variables().get(1)));
    far = out.own(placeOf(hop.variables().get(hop.variables().get(0).isNew() ? 0 : 2)));
    rangeReads = hasRange ? compiled.reads() : new int[0];
  }

  @Override
  boolean push(Batch in, Graph graph, long[] nodes, Downstream next) {
    HopStep.Expansion expansion = hop.expansion(graph);
    Batch.Cursor cursor = in.cursor(rangeReads);
    int room = 0;
    int size = 0;
    long[] edges = LongArrays.EMPTY_ARRAY;
    long[] heads = LongArrays.EMPTY_ARRAY;
    int[] origins = IntArrays.EMPTY_ARRAY;
    int[] places = IntArrays.EMPTY_ARRAY;
    Encoding encoding = new Encoding.Elements(graph);
    for (int row = 0; row < in.size(); row++) {
      if (nodes[row] < 0 || nodes[row] >= graph.nodeCount()) {
        continue;
      }
      cursor.load(row);
      expansion.locate((int) nodes[row]);
      int end = expansion.after;
      for (int place = expansion.first; place < end; ) {
        if (size == room) {
          if (size > 0 && !emit(size, next)) {
            return false;
          }
          size = 0;
          room = limit.rows();
          edges = edge.reserve(encoding, room);
          places = edge.reservePlaces(expansion.neighbours, room);
          heads = far.reserve(encoding, room);
          origins = out.origins(room);
        }
        int count = Math.min(end - place, room - size);
        int filled = copy(expansion, place, count, edges, places, heads, size);
        Arrays.fill(origins, size, filled, row);
        scope.run().tick(count);
        size = filled;
        place += count;
      }
    }
    return emit(size, next);
  }

  /** Appends the edges at some places, and returns the new number of rows. */
  private static int copy(
      HopStep.Expansion expansion,
      int from,
      int count,
      long[] edges,
      int[] places,
      long[] heads,
      int size) {
    AdjacencyIndex neighbours = expansion.neighbours;
    IntPredicate test = expansion.farTest;
    int filled = size;
    for (int place = from; place < from + count; place++) {
      int head = neighbours.heads[place];
      edges[filled] = neighbours.edge(place);
      heads[filled] = head;
      places[filled] = place;
      filled += test == null || test.test(head) ? 1 : 0;
    }
    return filled;
  }
}
