package org.hashdl.engine;

import java.util.Arrays;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;

/**
 * The current row of a query or rule: one slot for each binding of a variable. A graph's element is
 * held as its index, so that passing it from step to step touches no object.
 */
public final class Frame {
  private static final int NO_INDEX = -1;

  private Value[] values = new Value[0];
  private int[] indexes = new int[0];
  private Graph[] graphs = new Graph[0];

  public Value get(int slot) {
    return indexes[slot] == NO_INDEX ? values[slot] : graphs[slot].element(indexes[slot]);
  }

  public void set(int slot, Value value) {
    values[slot] = value;
    indexes[slot] = NO_INDEX;
  }

  public void setElement(int slot, Graph graph, int index) {
    indexes[slot] = index;
    if (graphs[slot] != graph) {
      graphs[slot] = graph;
    }
  }

  /** The index in a graph of what a slot holds, or -1 if it is no element of it. */
  public int indexIn(int slot, Graph graph) {
    return indexes[slot] != NO_INDEX && graphs[slot] == graph
        ? indexes[slot]
        : graph.indexOf(get(slot));
  }

  public int encode(int slot, Dictionary dictionary) {
    return indexes[slot] == NO_INDEX
        ? dictionary.encode(values[slot])
        : dictionary.encode(graphs[slot], indexes[slot]);
  }

  public void decode(int slot, int code, Dictionary dictionary) {
    if (code < 0) {
      setElement(slot, dictionary.base(), ~code);
    } else {
      set(slot, dictionary.decode(code));
    }
  }

  public int newSlot() {
    int slot = values.length;
    values = Arrays.copyOf(values, slot + 1);
    indexes = Arrays.copyOf(indexes, slot + 1);
    graphs = Arrays.copyOf(graphs, slot + 1);
    set(slot, Value.NULL);
    return slot;
  }
}
