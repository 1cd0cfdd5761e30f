package org.hashdl.engine.function;

import java.util.List;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** Reads an argument as the type that a function needs, or throws a {@link ValueError}. */
public final class ArgumentTypes {
  private ArgumentTypes() {}

  static boolean isNumber(Value value) {
    return value instanceof Value.Int || value instanceof Value.Real;
  }

  public static double number(Value value) {
    if (value instanceof Value.Int number) return (double) number.value();
    if (value instanceof Value.Real number) return number.value();
    throw ValueError.expected("a number", value);
  }

  /** A number of items, rows or characters. */
  public static long count(Value value) {
    if (value instanceof Value.Int number && number.value() >= 0) return number.value();
    throw ValueError.expected("an integer that is not negative", value);
  }

  public static boolean truth(Value value) {
    if (value instanceof Value.Bool) return value == Value.Bool.TRUE;
    throw ValueError.expected("a boolean", value);
  }

  public static String hex(Value value) {
    if (value instanceof Value.Bytes bytes) return bytes.hex();
    throw ValueError.expected("a byte string", value);
  }

  public static List<Element> path(Value value) {
    if (value instanceof Value.Walk path) return path.elements();
    throw ValueError.expected("a path", value);
  }

  public static String string(Value value) {
    if (value instanceof Value.Str text) return text.value();
    throw ValueError.expected("a string", value);
  }

  public static List<Value> list(Value value) {
    if (value instanceof Value.Array array) return array.items();
    throw ValueError.expected("a list", value);
  }

  public static Element element(Value value) {
    if (value instanceof Element element) return element;
    throw ValueError.expected("a node or an edge", value);
  }
}
