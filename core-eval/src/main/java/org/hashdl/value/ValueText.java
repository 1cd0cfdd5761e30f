package org.hashdl.value;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes values for people to read, in tables and plans. */
public final class ValueText {
  private ValueText() {}

  /** As in a cell of its own: a string is its bare text. */
  public static String plain(Value value) {
    return value instanceof Value.Str text ? text.value() : quoted(value);
  }

  /** As among other text: strings are in quotes, which tells them from ids. */
  public static String quoted(Value value) {
    if (value instanceof Element element) return element.id();
    if (value instanceof Value.Date date) return date.value().toString();
    if (value instanceof Value.DateTime time) return Temporals.format(time);
    if (value instanceof Value.Time time) return Temporals.format(time);
    if (value instanceof Value.Duration span) return Temporals.format(span);
    if (value instanceof Value.Bytes bytes) return "X'" + bytes.hex() + "'";
    if (value instanceof Value.Array array) return joined(array.items(), "[", "]");
    if (value instanceof Value.Walk path) return joined(path.elements(), "path(", ")");
    if (value instanceof Value.Struct struct) {
      StringJoiner fields = new StringJoiner(", ", "{", "}");
      struct.fields().forEach((name, field) -> fields.add(name + ": " + quoted(field)));
      return fields.toString();
    }
    return ValueJson.write(value);
  }

  private static String joined(List<? extends Value> items, String open, String close) {
    return items.stream().map(ValueText::quoted).collect(Collectors.joining(", ", open, close));
  }
}
