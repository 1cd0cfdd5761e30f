package org.hashdl.engine.batch;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.join.HopStep;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Gives a row for each edge at the node in each row of a batch. */
final class ExpandStage extends ElementStage {
  private static final int EDGES_WORTH_REMEMBERING = 64;

  private final HopStep hop;
  private final Vector edge;
  private final Vector far;
  private final int[] rangeReads;

  /**
   * While rows are only counted, and later steps read nothing from before but the node: the count.
   */
  private long @Nullable [] total;

  /** Then, for the nodes with many edges, how many rows each has added to it. */
  private final Int2LongOpenHashMap counts = new Int2LongOpenHashMap(0);

  ExpandStage(CompiledStep compiled, boolean hasRange, HopStep hop, Scope scope, Batch in) {
    super(compiled, hop.nearSlot(), scope, in);
    this.hop = hop;
    edge = out.own(placeOf(hop.variables().get(1)));
    far = out.own(placeOf(hop.variables().get(hop.variables().get(0).isNew() ? 0 : 2)));
    rangeReads = hasRange ? compiled.reads() : new int[0];
  }

  @Override
  boolean push(Batch in, Graph graph, long[] nodes, Downstream next) {
    long[] counted = total;
    int many =
        counted == null
            ? Integer.MAX_VALUE
            : scope.run().tuning().threshold(EDGES_WORTH_REMEMBERING, 2);
    AdjacencyIndex neighbours = hop.expansion(graph).neighbours;
    int from = 0;
    for (int row = 0; row < in.size() && counted != null; row++) {
      int node = (int) nodes[row];
      if (nodes[row] >= 0 && graph.isNode(node) && neighbours.degree(node) >= many) {
        if (!expand(in, graph, nodes, from, row, next)) {
          return false;
        }
        from = row + 1;
        long before = counted[0];
        if (counts.containsKey(node)) {
          counted[0] = Rows.sum(counted[0], counts.get(node));
        } else if (expand(in, graph, nodes, row, from, next)) {
          counts.put(node, counted[0] - before);
        } else {
          return false;
        }
      }
    }
    return expand(in, graph, nodes, from, in.size(), next);
  }

  int nearSlot() {
    return hop.nearSlot();
  }

  /** Lets it add to a count what a node has added before; null ends that. */
  void countInto(long @Nullable [] count) {
    total = count;
    counts.clear();
  }

  private boolean expand(Batch in, Graph graph, long[] nodes, int from, int to, Downstream next) {
    HopStep.Expansion expansion = hop.expansion(graph);
    Batch.Cursor cursor = in.cursor(rangeReads);
    int room = 0;
    int size = 0;
    long[] edges = LongArrays.EMPTY_ARRAY;
    long[] heads = LongArrays.EMPTY_ARRAY;
    int[] origins = IntArrays.EMPTY_ARRAY;
    int[] places = IntArrays.EMPTY_ARRAY;
    Encoding encoding = new Encoding.Elements(graph);
    for (int row = from; row < to; row++) {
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
