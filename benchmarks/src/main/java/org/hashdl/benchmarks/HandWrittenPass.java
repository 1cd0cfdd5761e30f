package org.hashdl.benchmarks;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.NumberColumn;

/** Increasing chains by one pass over transfers that are sorted by time: the limit to approach. */
final class HandWrittenPass {
  private final int nodeCount;
  private final int[] sources;
  private final int[] targets;
  private final int[] times;

  HandWrittenPass(Graph graph) {
    nodeCount = graph.nodeCount();
    NumberColumn timestamps = Objects.requireNonNull(graph.numbers("timestamp", ElementKind.EDGE));
    long[] order =
        IntStream.range(0, graph.edgeCount())
            .mapToLong(row -> timestamps.bits(row) << Integer.SIZE | row)
            .sorted()
            .toArray();
    sources =
        Arrays.stream(order).mapToInt(packed -> graph.source(nodeCount + (int) packed)).toArray();
    targets =
        Arrays.stream(order).mapToInt(packed -> graph.target(nodeCount + (int) packed)).toArray();
    times = Arrays.stream(order).mapToInt(packed -> (int) (packed >> Integer.SIZE)).toArray();
  }

  long reached(int from) {
    int[] arrival = new int[nodeCount];
    Arrays.fill(arrival, Integer.MAX_VALUE);
    long reached = 0;
    for (int i = 0; i < times.length; i++) {
      if (arrival[targets[i]] == Integer.MAX_VALUE
          && (sources[i] == from || arrival[sources[i]] < times[i])) {
        arrival[targets[i]] = times[i];
        reached++;
      }
    }
    return reached;
  }
}
