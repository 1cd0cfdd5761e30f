package org.hashdl.engine.runtime;

import java.util.Arrays;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;

/**
 * The current row of a query or rule: one slot for each binding of a variable. An element is held
 * as an int (its index in a graph or its {@link Dictionary} code), so passing it on needs no
 * object.
 */
public final class Frame {
  private static final byte VALUE = 0;
  private static final byte INDEX = 1;
  private static final byte CODE = 2;

  private static final byte ERROR = 3;

  private final Dictionary dictionary;
  private byte[] forms = new byte[0];
  private Value[] values = new Value[0];
  private int[] numbers = new int[0];
  private Graph[] graphs = new Graph[0];
  private DiagnosticException[] errors = new DiagnosticException[0];

  Frame(Dictionary dictionary) {
    this.dictionary = dictionary;
  }

  public Dictionary dictionary() {
    return dictionary;
  }

  public Value get(int slot) {
    return switch (forms[slot]) {
      case VALUE -> values[slot];
      case INDEX -> graphs[slot].element(numbers[slot]);
      case CODE -> dictionary.decode(numbers[slot]);
      default -> throw errors[slot];
    };
  }

  public void set(int slot, Value value) {
    forms[slot] = VALUE;
    values[slot] = value;
  }

  public void setElement(int slot, Graph graph, int index) {
    forms[slot] = INDEX;
    numbers[slot] = index;
    if (graphs[slot] != graph) {
      graphs[slot] = graph;
    }
  }

  public void setCode(int slot, int code) {
    forms[slot] = CODE;
    numbers[slot] = code;
  }

  /** Makes a slot raise an error when it is read. */
  public void setError(int slot, DiagnosticException error) {
    forms[slot] = ERROR;
    errors[slot] = error;
  }

  /** Copies a slot in the form that it has, so that no object is made for an element. */
  public void copy(int from, int to) {
    forms[to] = forms[from];
    values[to] = values[from];
    numbers[to] = numbers[from];
    graphs[to] = graphs[from];
    errors[to] = errors[from];
  }

  /** The index in a graph of what a slot holds, or -1 if it is no element of it. */
  public int indexIn(int slot, Graph graph) {
    if (forms[slot] == INDEX && graphs[slot] == graph) {
      return numbers[slot];
    }
    return forms[slot] == CODE
        ? dictionary.indexIn(numbers[slot], graph)
        : graph.indexOf(get(slot));
  }

  public int code(int slot) {
    return switch (forms[slot]) {
      case VALUE -> dictionary.encode(values[slot]);
      case INDEX -> dictionary.encode(graphs[slot], numbers[slot]);
      case CODE -> numbers[slot];
      default -> throw errors[slot];
    };
  }

  /** A hash of what a slot holds, as {@link Dictionary#joinHash} gives it. */
  public int joinHash(int slot) {
    return forms[slot] == VALUE
        ? dictionary.joinHash(values[slot])
        : dictionary.joinHash(code(slot));
  }

  public int newSlot() {
    int slot = values.length;
    forms = Arrays.copyOf(forms, slot + 1);
    values = Arrays.copyOf(values, slot + 1);
    numbers = Arrays.copyOf(numbers, slot + 1);
    graphs = Arrays.copyOf(graphs, slot + 1);
    errors = Arrays.copyOf(errors, slot + 1);
    set(slot, Value.NULL);
    return slot;
  }
}
