package org.hashdl.engine.runtime;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some rows that a step has made of another batch. It holds the variables that the step binds, and
 * fetches the earlier ones when they are asked for. Any other variable is in the frame, and the
 * same for all rows.
 */
public final class Batch {
  /** Makes a row of a batch the frame's current row, as far as some slots go. */
  public record Cursor(Frame frame, int[] slots, Vector[] vectors) {
    public void load(int row) {
      for (int i = 0; i < slots.length; i++) {
        vectors[i].load(row, frame, slots[i]);
      }
    }

    /** Whether two rows are known to agree in these slots. */
    public boolean isSame(int row, int other) {
      for (Vector vector : vectors) {
        if (!vector.isSame(row, other)) {
          return false;
        }
      }
      return true;
    }
  }

  private final Frame frame;
  private final @Nullable Batch parent;
  private final int[] own;
  private final int[] slots;

  /** By place in {@link #slots}, whose last are the batch's own. */
  private final Vector[] vectors;

  private final boolean[] fetched;
  private int[] origins = IntArrays.EMPTY_ARRAY;
  private int[] composed = IntArrays.EMPTY_ARRAY;
  private int size;

  public Batch(Frame frame, @Nullable Batch parent, int... own) {
    this.frame = frame;
    this.parent = parent;
    this.own = own;
    int inherited = parent == null ? 0 : parent.slots.length;
    slots = Arrays.copyOf(parent == null ? own : parent.slots, inherited + own.length);
    System.arraycopy(own, 0, slots, inherited, own.length);
    vectors = new Vector[slots.length];
    Arrays.setAll(vectors, place -> new Vector());
    fetched = new boolean[slots.length];
    resize(0);
  }

  public int size() {
    return size;
  }

  /** The slots that its step binds. */
  public int[] ownSlots() {
    return own;
  }

  /** The vector for a place in {@link #ownSlots}. */
  public Vector own(int place) {
    return vectors[slots.length - own.length + place];
  }

  /** An array for so many rows, in which the step notes each one's row in the earlier batch. */
  public int[] origins(int rows) {
    origins = IntArrays.grow(origins, rows);
    return origins;
  }

  /** Says that the step has written so many new rows. */
  public void resize(int rows) {
    size = rows;
    Arrays.fill(fetched, false);
    Arrays.fill(fetched, slots.length - own.length, slots.length, true);
  }

  /** The values of a slot; null if the frame has its only value. */
  public @Nullable Vector vector(int slot) {
    for (int place = 0; place < slots.length; place++) {
      if (slots[place] == slot) {
        return at(place);
      }
    }
    return null;
  }

  /** A cursor over all its variables, until the batch changes. */
  public Cursor cursor() {
    return cursor(slots);
  }

  public Cursor cursor(int[] wanted) {
    int[] held = new int[wanted.length];
    Vector[] values = new Vector[wanted.length];
    int count = 0;
    for (int slot : wanted) {
      Vector vector = vector(slot);
      if (vector != null) {
        held[count] = slot;
        values[count++] = vector;
      }
    }
    return new Cursor(frame, Arrays.copyOf(held, count), Arrays.copyOf(values, count));
  }

  private Vector at(int place) {
    if (!fetched[place]) {
      Batch holder = Objects.requireNonNull(parent);
      int[] rows = origins;
      for (; !holder.fetched[place]; holder = Objects.requireNonNull(holder.parent)) {
        rows = compose(holder.origins, rows);
      }
      vectors[place].gather(holder.vectors[place], rows, size);
      fetched[place] = true;
    }
    return vectors[place];
  }

  private int[] compose(int[] earlier, int[] rows) {
    int[] result = IntArrays.grow(composed, size);
    for (int i = 0; i < size; i++) {
      result[i] = earlier[rows[i]];
    }
    composed = result;
    return result;
  }
}
