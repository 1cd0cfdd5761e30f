package org.hashdl.engine.runtime;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.function.IntUnaryOperator;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.index.ColumnReader;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The values of one variable in the rows of a {@link Batch}. */
public final class Vector {
  private Encoding encoding = Encoding.BOOLEAN;
  private long[] bits = LongArrays.EMPTY_ARRAY;

  /** The values of the rows whose long is {@link Encoding#OTHER}. */
  private Value[] others = new Value[0];

  /** For edges that a hop has just taken: its index, and their places in it. */
  private @Nullable AdjacencyIndex index;

  private int[] places = IntArrays.EMPTY_ARRAY;

  /** Whether no row has had a value since it was cleared, so that any encoding will do. */
  private boolean open = true;

  public Encoding encoding() {
    return encoding;
  }

  /** A long for each row. The array may be longer. */
  public long[] bits() {
    return bits;
  }

  /** An array to write so many rows into, none of them {@link Encoding#OTHER}. */
  public long[] reserve(Encoding wanted, int rows) {
    adopt(wanted);
    index = null;
    bits = LongArrays.grow(bits, rows);
    return bits;
  }

  /** After {@link #reserve}, an array for the places of those rows' edges in an index. */
  public int[] reservePlaces(AdjacencyIndex edges, int rows) {
    index = edges;
    places = IntArrays.grow(places, rows);
    return places;
  }

  /** Has a reader write its column's values for so many rows; false if it cannot do so by place. */
  public boolean readByPlace(ColumnReader reader, int rows, long[] results) {
    return index != null && reader.gather(index, places, rows, results);
  }

  /** Begins anew. The first value that is set decides the encoding. */
  public void clear() {
    index = null;
    open = true;
  }

  /** Sets a row to what a slot holds, which is no error. */
  public void set(int row, Frame frame, int slot, Graph graph) {
    if (open) {
      Encoding suited = frame.cheapestEncoding(slot, graph);
      if (suited != null) {
        adopt(suited);
      }
    }
    bits = LongArrays.grow(bits, row + 1);
    bits[row] =
        encoding instanceof Encoding.Elements elements
            ? frame.bits(slot, elements.graph())
            : frame.bits(slot, encoding);
    open &= bits[row] <= Encoding.OTHER;
    if (bits[row] == Encoding.OTHER) {
      setOther(row, frame.get(slot));
    }
  }

  /** Says that the longs that were written after {@link #reserve} are in another encoding. */
  public void reinterpret(Encoding actual) {
    adopt(actual);
  }

  public Value get(int row) {
    if (bits[row] > Encoding.OTHER) {
      return encoding.decode(bits[row]);
    }
    return bits[row] == Encoding.NULL ? Value.NULL : others[row];
  }

  /** Writes the {@link Dictionary} codes of so many rows. */
  void encode(Dictionary dictionary, int count, int[] codes) {
    boolean ofBase =
        encoding instanceof Encoding.Elements elements && elements.graph() == dictionary.base();
    if (ofBase || encoding == dictionary.encoding()) {
      long lowest = 0;
      int flip = ofBase ? -1 : 0;
      for (int row = 0; row < count; row++) {
        codes[row] = (int) bits[row] ^ flip;
        lowest = Math.min(lowest, bits[row]);
      }
      if (lowest > Encoding.OTHER) {
        return;
      }
    }
    for (int row = 0; row < count; row++) {
      codes[row] =
          bits[row] == Encoding.OTHER
              ? dictionary.encode(others[row])
              : dictionary.encode(encoding, bits[row]);
    }
  }

  /** Gives a row the value of an earlier one. */
  public void repeat(int from, int to) {
    bits = LongArrays.grow(bits, to + 1);
    bits[to] = bits[from];
    if (bits[to] == Encoding.OTHER) {
      setOther(to, others[from]);
    }
  }

  /** Whether two rows are known to have the same value. */
  public boolean isSame(int row, int other) {
    return bits[row] == bits[other] && bits[row] != Encoding.OTHER;
  }

  /** Takes the values of some rows of another vector. */
  public void gather(Vector source, int[] rows, int count) {
    long[] from = source.bits;
    long[] to = reserve(source.encoding, count);
    for (int i = 0; i < count; i++) {
      to[i] = from[rows[i]];
    }
    if (source.index != null) {
      int[] own = reservePlaces(source.index, count);
      for (int i = 0; i < count; i++) {
        own[i] = source.places[rows[i]];
      }
    }
    for (int i = 0; i < count && source.others.length > 0; i++) {
      if (to[i] == Encoding.OTHER) {
        setOther(i, source.others[rows[i]]);
      }
    }
  }

  /** Takes a function of each of so many elements. */
  void map(Vector source, int count, IntUnaryOperator function) {
    long[] from = source.bits;
    long[] to = reserve(source.encoding, count);
    for (int i = 0; i < count; i++) {
      to[i] = function.applyAsInt((int) from[i]);
    }
  }

  void load(int row, Frame frame, int slot) {
    if (index != null) {
      frame.cursor().moveTo(index, places[row]);
    }
    if (bits[row] == Encoding.OTHER) {
      frame.set(slot, others[row]);
    } else {
      frame.set(slot, encoding, bits[row]);
    }
  }

  /** An equal encoding stays the same object, so that its users can compare by reference. */
  private void adopt(Encoding wanted) {
    encoding = encoding.equals(wanted) ? encoding : wanted;
    open = false;
  }

  private void setOther(int row, Value value) {
    others = ObjectArrays.grow(others, row + 1);
    others[row] = value;
  }
}
