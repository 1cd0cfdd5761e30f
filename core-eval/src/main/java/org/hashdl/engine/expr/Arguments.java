package org.hashdl.engine.expr;

import java.util.List;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** Takes arguments apart, or faults if they are of another type. */
public final class Arguments {
  private Arguments() {}

  static boolean isNumber(Value value) {
    return value instanceof Value.Int || value instanceof Value.Real;
  }

  public static double number(Value value) {
    if (value instanceof Value.Int number) return (double) number.value();
    if (value instanceof Value.Real number) return number.value();
    throw Fault.expected("a number", value);
  }

  /** A number of items, rows or characters. */
  public static long count(Value value) {
    if (value instanceof Value.Int number && number.value() >= 0) return number.value();
    throw Fault.expected("an integer that is not negative", value);
  }

  static boolean truth(Value value) {
    if (value instanceof Value.Bool) return value == Value.Bool.TRUE;
    throw Fault.expected("a boolean", value);
  }

  static String hex(Value value) {
    if (value instanceof Value.Bytes bytes) return bytes.hex();
    throw Fault.expected("a byte string", value);
  }

  static List<Element> path(Value value) {
    if (value instanceof Value.Walk path) return path.elements();
    throw Fault.expected("a path", value);
  }

  static String string(Value value) {
    if (value instanceof Value.Str text) return text.value();
    throw Fault.expected("a string", value);
  }

  public static List<Value> list(Value value) {
    if (value instanceof Value.Array array) return array.items();
    throw Fault.expected("a list", value);
  }

  public static Element element(Value value) {
    if (value instanceof Element element) return element;
    throw Fault.expected("a node or an edge", value);
  }
}
