package org.hashdl.engine.runtime;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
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

  /** A variable that follows from an earlier one; without a function, it is the same. */
  private record Derivation(int from, @Nullable IntUnaryOperator function) {}

  private final Frame frame;
  private final @Nullable Batch parent;
  private final int[] slots;

  /** The number of {@link #slots} that earlier steps bind, which come first. */
  private final int inherited;

  private final Vector[] buffers;

  /** By place in {@link #slots}, the values if they have been fetched. */
  private final @Nullable Vector[] vectors;

  /** For the places whose values are computed only in the batch that asks for them. */
  private final @Nullable Derivation[] derivations;

  private int[] origins = IntArrays.EMPTY_ARRAY;
  private int[] composed = IntArrays.EMPTY_ARRAY;

  /** Whether it has one row for each of the earlier batch, and so needs no origins. */
  private boolean aligned;

  /** For a first batch: writes an own vector, by its place, when that is first asked for. */
  private @Nullable IntConsumer filler;

  private int size;

  public Batch(Frame frame, @Nullable Batch parent, int... own) {
    this.frame = frame;
    this.parent = parent;
    inherited = parent == null ? 0 : parent.slots.length;
    slots = Arrays.copyOf(parent == null ? own : parent.slots, inherited + own.length);
    System.arraycopy(own, 0, slots, inherited, own.length);
    buffers = new Vector[slots.length];
    Arrays.setAll(buffers, place -> new Vector());
    vectors = new Vector[slots.length];
    derivations = new Derivation[slots.length];
    resize(0);
  }

  public int size() {
    return size;
  }

  /** The vector for one of the slots that its step binds, by its place among them. */
  public Vector own(int place) {
    return buffers[inherited + place];
  }

  /** An array for so many rows, in which the step notes each one's row in the earlier batch. */
  public int[] origins(int rows) {
    origins = IntArrays.grow(origins, rows);
    return origins;
  }

  /** Says that the step has written so many new rows. */
  public void resize(int rows) {
    size = rows;
    aligned = false;
    for (int place = 0; place < slots.length; place++) {
      vectors[place] = place < inherited ? null : buffers[place];
      derivations[place] = place < inherited ? parent().derivations[place] : null;
    }
  }

  /** Gives a first batch so many rows, whose vectors are written only if they are asked for. */
  public void resize(int rows, IntConsumer fillOwn) {
    size = rows;
    filler = fillOwn;
    Arrays.fill(vectors, null);
  }

  /** Says that the step has kept each row once. */
  public void keepAll() {
    resize(parent().size);
    aligned = true;
  }

  /** After that, says that an own variable is a function of an element, or the same as a slot. */
  public void derive(int place, int slot, @Nullable IntUnaryOperator function) {
    vectors[inherited + place] = null;
    derivations[inherited + place] = new Derivation(placeOf(slot), function);
  }

  public boolean holds(int slot) {
    return placeOf(slot) >= 0;
  }

  /** The values of a slot; null if the frame has its only value. */
  public @Nullable Vector vector(int slot) {
    int place = placeOf(slot);
    return place < 0 ? null : at(place);
  }

  /** Writes the {@link Dictionary} code of a slot in each row. */
  public void encode(int slot, int[] codes) {
    Vector vector = vector(slot);
    if (vector == null) {
      Arrays.fill(codes, 0, size, frame.code(slot));
    } else {
      vector.encode(frame.dictionary(), size, codes);
    }
  }

  private int placeOf(int slot) {
    int place = slots.length - 1;
    while (place >= 0 && slots[place] != slot) {
      place--;
    }
    return place;
  }

  private Batch parent() {
    return Objects.requireNonNull(parent);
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
    Vector vector = vectors[place];
    if (vector == null) {
      Derivation derivation = derivations[place];
      vector = derivation == null ? fetch(place) : compute(derivation, buffers[place]);
      vectors[place] = vector;
    }
    return vector;
  }

  private Vector compute(Derivation derivation, Vector buffer) {
    Vector source = at(derivation.from());
    IntUnaryOperator function = derivation.function();
    if (function == null) {
      return source;
    }
    buffer.map(source, size, function);
    return buffer;
  }

  private Vector fetch(int place) {
    if (parent == null) {
      Objects.requireNonNull(filler).accept(place);
      return buffers[place];
    }
    int[] rows = null;
    Batch holder = this;
    Vector source = null;
    while (source == null) {
      if (!holder.aligned) {
        rows = rows == null ? holder.origins : compose(holder.origins, rows);
      }
      holder = holder.parent();
      source = holder.parent == null ? holder.at(place) : holder.vectors[place];
    }
    if (rows == null) {
      return source;
    }
    buffers[place].gather(source, rows, size);
    return buffers[place];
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
