package org.hashdl.engine.runtime;

import java.util.Arrays;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.index.EdgeCursor;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.ElementList;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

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
  private static final byte TYPED = 4;

  /** Slots come in blocks, which also keeps the frames of two threads off one cache line. */
  private static final int BLOCK = 64;

  private final Dictionary dictionary;
  private final EdgeCursor cursor = new EdgeCursor();
  private byte[] forms = new byte[0];
  private Value[] values = new Value[0];
  private int[] numbers = new int[0];
  private Graph[] graphs = new Graph[0];
  private DiagnosticException[] errors = new DiagnosticException[0];

  private long[] bits = new long[0];
  private Encoding[] encodings = new Encoding[0];
  private int size;

  public Frame(Dictionary dictionary) {
    this.dictionary = dictionary;
  }

  public Dictionary dictionary() {
    return dictionary;
  }

  public EdgeCursor cursor() {
    return cursor;
  }

  public Value get(int slot) {
    return switch (forms[slot]) {
      case VALUE -> values[slot];
      case INDEX -> graphs[slot].element(numbers[slot]);
      case CODE -> dictionary.decode(numbers[slot]);
      case TYPED -> encodings[slot].decode(bits[slot]);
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

  /** Sets a slot to a long that is not {@link Encoding#OTHER}. */
  public void set(int slot, Encoding encoding, long value) {
    if (value == Encoding.NULL) {
      set(slot, Value.NULL);
    } else if (encoding instanceof Encoding.Elements elements) {
      setElement(slot, elements.graph(), (int) value);
    } else if (encoding instanceof Encoding.Codes) {
      setCode(slot, (int) value);
    } else {
      forms[slot] = TYPED;
      bits[slot] = value;
      if (encodings[slot] != encoding) {
        encodings[slot] = encoding;
      }
    }
  }

  /** The encoding that suits what a slot holds now, if one does. */
  public @Nullable Encoding encoding(int slot, Graph graph) {
    if (forms[slot] == TYPED || forms[slot] == ERROR) {
      return forms[slot] == TYPED ? encodings[slot] : null;
    }
    return indexIn(slot, graph) >= 0 ? new Encoding.Elements(graph) : Encoding.of(get(slot));
  }

  /** The same for a value that is only to be passed on, so that a code may stay one. */
  @Nullable Encoding cheapestEncoding(int slot, Graph graph) {
    return (forms[slot] == CODE && indexIn(slot, graph) < 0)
        ? dictionary.encoding()
        : encoding(slot, graph);
  }

  /** What a slot holds, in an encoding. */
  public long bits(int slot, Encoding encoding) {
    byte form = forms[slot];
    if (form == TYPED && (encodings[slot] == encoding || encodings[slot].equals(encoding))) {
      return bits[slot];
    }
    if (form == CODE && encoding == dictionary.encoding()) {
      return numbers[slot];
    }
    return form == ERROR ? Encoding.OTHER : encoding.encode(get(slot));
  }

  /** The index in a graph of what a slot holds, or {@link Encoding#NULL} or {@code OTHER}. */
  public long bits(int slot, Graph graph) {
    if (forms[slot] == INDEX && graphs[slot] == graph) {
      return numbers[slot];
    }
    int index = forms[slot] == ERROR ? -1 : indexIn(slot, graph);
    return index >= 0
        ? index
        : forms[slot] == VALUE && values[slot] == Value.NULL ? Encoding.NULL : Encoding.OTHER;
  }

  /** The index in a graph of the first or last item of the list in a slot, if at hand; else -1. */
  public int itemIn(int slot, Graph graph, boolean last) {
    if (forms[slot] == CODE) {
      return dictionary.onlyItemIn(numbers[slot], graph);
    }
    if (forms[slot] == VALUE
        && values[slot] instanceof Value.Array list
        && list.items() instanceof ElementList<Value> items
        && !items.isEmpty()) {
      return items.indexIn(graph, last ? items.size() - 1 : 0);
    }
    return -1;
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
    copy(this, from, to);
  }

  /** The same from any frame. Of one with another dictionary, codes are translated. */
  public void copy(Frame other, int from, int to) {
    int number = other.numbers[from];
    switch (other.forms[from]) {
      case VALUE -> set(to, other.values[from]);
      case INDEX -> setElement(to, other.graphs[from], number);
      case TYPED -> set(to, other.encodings[from], other.bits[from]);
      case ERROR -> setError(to, other.errors[from]);
      default -> {
        if (other.dictionary == dictionary) {
          setCode(to, number);
        } else if (number < 0) {
          setElement(to, other.dictionary.base(), ~number);
        } else {
          set(to, other.get(from));
        }
      }
    }
  }

  public boolean holdsCode(int slot) {
    return forms[slot] == CODE;
  }

  public boolean hasError(int slot) {
    return forms[slot] == ERROR;
  }

  /** The number of slots. */
  public int size() {
    return size;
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
      case TYPED -> dictionary.encode(encodings[slot], bits[slot]);
      case INDEX -> dictionary.encode(graphs[slot], numbers[slot]);
      case CODE -> numbers[slot];
      default -> throw errors[slot];
    };
  }

  /** A hash of what a slot holds, as {@link Dictionary#joinHash} gives it. */
  public int joinHash(int slot) {
    return forms[slot] == VALUE || forms[slot] == TYPED
        ? dictionary.joinHash(get(slot))
        : dictionary.joinHash(code(slot));
  }

  public int newSlot() {
    if (size == forms.length) {
      int capacity = size + Math.max(size, BLOCK);
      forms = Arrays.copyOf(forms, capacity);
      values = Arrays.copyOf(values, capacity);
      numbers = Arrays.copyOf(numbers, capacity);
      graphs = Arrays.copyOf(graphs, capacity);
      errors = Arrays.copyOf(errors, capacity);
      bits = Arrays.copyOf(bits, capacity);
      encodings = Arrays.copyOf(encodings, capacity);
    }
    set(size, Value.NULL);
    return size++;
  }
}
