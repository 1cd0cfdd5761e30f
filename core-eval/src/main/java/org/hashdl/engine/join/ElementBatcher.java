package org.hashdl.engine.join;

import java.util.function.Predicate;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.BatchSize;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;

/** Collects the elements of a scan into batches. */
final class ElementBatcher implements ElementScan.Sink {
  private final Encoding encoding;
  private final Batch out;
  private final BatchSize limit;
  private final Predicate<Batch> batches;
  private final Run run;
  private int room;
  private long[] elements;
  private int size;

  ElementBatcher(Graph graph, Batch out, BatchSize limit, Predicate<Batch> batches, Run run) {
    this.out = out;
    this.limit = limit;
    this.batches = batches;
    this.run = run;
    encoding = new Encoding.Elements(graph);
    room = limit.rows();
    elements = out.own(0).reserve(encoding, room);
  }

  @Override
  public boolean accept(long[] found, int count) {
    for (int from = 0, taken; from < count; from += taken) {
      taken = Math.min(count - from, room - size);
      System.arraycopy(found, from, elements, size, taken);
      size += taken;
      if (size == room && !flush()) {
        return false;
      }
    }
    return true;
  }

  boolean flush() {
    run.tick(size);
    out.resize(size);
    boolean more = size == 0 || batches.test(out);
    limit.grow();
    room = limit.rows();
    elements = out.own(0).reserve(encoding, room);
    size = 0;
    return more;
  }
}
