package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.hashdl.graph.Column;
import org.hashdl.graph.ColumnBuilder;
import org.hashdl.graph.NumberColumn;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** A growing list of values, which takes a long for each while they have one {@link Encoding}. */
public final class EncodedList {
  private final LongArrayList bits = new LongArrayList(1);
  private @Nullable Encoding encoding;

  /** The values whose long is {@link Encoding#OTHER}, by their places. */
  private Value[] others = new Value[0];

  /** Adds a long that is not {@link Encoding#OTHER}. */
  public void add(Encoding given, long value) {
    if (value == Encoding.NULL) {
      bits.add(value);
    } else if (encoding == null || given == encoding || given.equals(encoding)) {
      encoding = given;
      bits.add(value);
    } else {
      add(given.decode(value));
    }
  }

  /** The same for the first so many of an array. */
  public void addAll(Encoding given, long[] values, int count) {
    encoding = encoding == null ? given : encoding;
    if (given.equals(encoding)) {
      bits.addElements(bits.size(), values, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      add(given, values[i]);
    }
  }

  /** That of its {@link #bits}; null while it has no value that has one. */
  public @Nullable Encoding encoding() {
    return encoding;
  }

  public long bits(int place) {
    return bits.getLong(place);
  }

  public void add(Value value) {
    encoding = encoding == null ? Encoding.of(value) : encoding;
    long encoded = encoding == null ? Encoding.BOOLEAN.encode(value) : encoding.encode(value);
    if (encoded == Encoding.OTHER) {
      others = ObjectArrays.grow(others, bits.size() + 1);
      others[bits.size()] = value;
    }
    bits.add(encoded);
  }

  public Value get(int place) {
    long value = bits.getLong(place);
    if (value <= Encoding.OTHER) {
      return value == Encoding.NULL ? Value.NULL : others[place];
    }
    return Objects.requireNonNull(encoding).decode(value);
  }

  /** The values between two places as a column; null if all are null. */
  public @Nullable Column column(int from, int to) {
    Column numbers = encoding instanceof Encoding.Plain plain ? numbers(plain, from, to) : null;
    if (numbers != null) {
      return numbers;
    }
    if (!(encoding instanceof Encoding.Plain)) {
      Value[] values = new Value[to - from];
      Arrays.setAll(values, place -> get(from + place));
      return ColumnBuilder.packed(values);
    }
    ColumnBuilder builder = new ColumnBuilder();
    for (int place = from; place < to; place++) {
      builder.set(place - from, get(place));
    }
    return builder.build();
  }

  private @Nullable Column numbers(Encoding.Plain plain, int from, int to) {
    ValueType type = plain.type();
    if (type != ValueType.INTEGER && type != ValueType.FLOAT && type != ValueType.DATETIME) {
      return null;
    }
    long[] held = Arrays.copyOfRange(bits.elements(), from, to);
    for (int i = 0; i < held.length; i++) {
      if (held[i] <= Encoding.OTHER
          || (type == ValueType.DATETIME
              && !NumberColumn.holdsSecond(Math.floorDiv(held[i], Encoding.NANOS_PER_SECOND)))) {
        return null;
      }
      held[i] =
          type == ValueType.FLOAT ? Double.doubleToRawLongBits(Encoding.toFloat(held[i])) : held[i];
    }
    return NumberColumn.of(type, plain.offset(), held, new BitSet());
  }
}
