package org.hashdl.engine.function;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/** Functions of strings and byte strings. Both are sequences of units: code points, or bytes. */
public final class StringFunctions {
  /** The ends that a function trims. */
  public enum Side {
    LEADING,
    TRAILING,
    BOTH
  }

  private StringFunctions() {}

  public static Value charLength(Value value) {
    String text = ArgumentTypes.string(value);
    return Value.of(text.codePointCount(0, text.length()));
  }

  public static Value left(Value value, Value count) {
    int[] units = units(value);
    return slice(value, units, 0, (int) Math.min(units.length, ArgumentTypes.count(count)));
  }

  public static Value right(Value value, Value count) {
    int[] units = units(value);
    return slice(
        value, units, (int) Math.max(0, units.length - ArgumentTypes.count(count)), units.length);
  }

  /** Trims the one unit that the second argument holds, if there is such an argument. */
  public static Value trimOne(Side side, List<Value> arguments) {
    if (arguments.size() > 1 && units(arguments.get(1)).length != 1) {
      throw ValueError.expected("a single character or byte to trim", arguments.get(1));
    }
    return trimAny(side, arguments);
  }

  /** Trims any unit of the second argument; without one, spaces or zero bytes. */
  public static Value trimAny(Side side, List<Value> arguments) {
    Value value = arguments.get(0);
    int[] units = units(value);
    IntSet unwanted = IntSet.of(value instanceof Value.Bytes ? 0 : (int) ' ');
    if (arguments.size() > 1) {
      Value given = arguments.get(1);
      if (ValueType.of(given) != ValueType.of(value)) {
        throw ValueError.expected("a " + ValueType.of(value).noun(), given);
      }
      unwanted = new IntOpenHashSet(units(given));
    }
    int from = 0;
    int to = units.length;
    while (side != Side.TRAILING && from < to && unwanted.contains(units[from])) {
      from++;
    }
    while (side != Side.LEADING && from < to && unwanted.contains(units[to - 1])) {
      to--;
    }
    return slice(value, units, from, to);
  }

  public static Value normalize(Value text, Value form) {
    return Value.of(Normalizer.normalize(ArgumentTypes.string(text), form(form)));
  }

  public static Value isNormalized(Value text, Value form) {
    return Value.of(Normalizer.isNormalized(ArgumentTypes.string(text), form(form)));
  }

  static int[] units(Value value) {
    if (value instanceof Value.Bytes bytes) {
      return IntStream.range(0, bytes.hex().length() / 2)
          .map(i -> HexFormat.fromHexDigits(bytes.hex(), 2 * i, 2 * i + 2))
          .toArray();
    }
    return ArgumentTypes.string(value).codePoints().toArray();
  }

  /** Some of the units, as a value of the same type as {@code like}. */
  static Value slice(Value like, int[] units, int from, int to) {
    if (like instanceof Value.Str) {
      return Value.of(new String(units, from, to - from));
    }
    StringBuilder hex = new StringBuilder();
    for (int i = from; i < to; i++) {
      hex.append(HexFormat.of().toHexDigits((byte) units[i]));
    }
    return new Value.Bytes(hex.toString());
  }

  private static Normalizer.Form form(Value name) {
    return Normalizer.Form.valueOf(ArgumentTypes.string(name));
  }
}
