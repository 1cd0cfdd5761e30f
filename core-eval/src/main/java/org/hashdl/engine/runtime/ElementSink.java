package org.hashdl.engine.runtime;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.BooleanSupplier;
import org.hashdl.graph.Graph;

/** A taker of rows that can also take many at once, from a step that binds just one element. */
public interface ElementSink extends BooleanSupplier {
  /**
   * Takes a row for each index from one place of a list to another, and returns whether to go on.
   */
  boolean acceptAll(Graph graph, IntList indexes, int from, int to);
}
