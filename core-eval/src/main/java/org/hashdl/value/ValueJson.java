package org.hashdl.value;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Writes values as compact JSON. What JSON has no form for is an object whose one key names the
 * type, such as {@code {"date":"2026-01-31"}}.
 */
public final class ValueJson {
  private static final double SMALLEST_PLAIN = 1e-6;
  private static final double LARGEST_PLAIN = 1e21;

  private ValueJson() {}

  public static String write(Value value) {
    return append(new StringBuilder(), value).toString();
  }

  /** Appends the JSON of a value to {@code out}, and returns {@code out}. */
  public static StringBuilder append(StringBuilder out, Value value) {
    if (value instanceof Element element) return tagged(out, "id", element.id());
    if (value instanceof Value.Int integer) return out.append(integer.value());
    if (value instanceof Value.Str text) return quote(out, text.value());
    if (value instanceof Value.Real real) return out.append(number(real.value()));
    if (value instanceof Value.Bool) return out.append(value == Value.Bool.TRUE);
    if (value instanceof Value.Array array) return items(out, array.items());
    if (value instanceof Value.Date date) return tagged(out, "date", date.value().toString());
    if (value instanceof Value.DateTime time)
      return tagged(out, "datetime", Temporals.format(time));
    if (value instanceof Value.Time time) return tagged(out, "time", Temporals.format(time));
    if (value instanceof Value.Duration span)
      return tagged(out, "duration", Temporals.format(span));
    if (value instanceof Value.Bytes bytes) return tagged(out, "bytes", bytes.hex());
    if (value instanceof Value.Walk path) {
      return items(out.append("{\"path\":"), path.elements()).append('}');
    }
    if (value instanceof Value.Struct struct) {
      return object(out.append("{\"record\":"), struct.fields()).append('}');
    }
    return out.append("null");
  }

  /** Appends a JSON object with these members, in the map's order. */
  public static StringBuilder object(StringBuilder out, Map<String, Value> members) {
    out.append('{');
    String separator = "";
    for (Map.Entry<String, Value> member : members.entrySet()) {
      append(quote(out.append(separator), member.getKey()).append(':'), member.getValue());
      separator = ",";
    }
    return out.append('}');
  }

  /** A text as a JSON string. */
  public static String quote(String text) {
    return quote(new StringBuilder(), text).toString();
  }

  /** Appends a JSON string. Only what JSON or UTF-8 cannot hold as it is gets an escape. */
  public static StringBuilder quote(StringBuilder out, String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> out.append('\\').append(c);
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        case '\b' -> out.append("\\b");
        case '\f' -> out.append("\\f");
        default -> {
          if (c < ' ' || (Character.isSurrogate(c) && !isPaired(text, i))) {
            out.append("\\u").append(HexFormat.of().toHexDigits(c));
          } else {
            out.append(c);
          }
        }
      }
    }
    return out.append('"');
  }

  /** A float that reads back as the same float; only very small and large ones get an exponent. */
  public static String number(double value) {
    String text = Double.toString(value);
    double size = Math.abs(value);
    if (text.indexOf('E') < 0 || size < SMALLEST_PLAIN || size >= LARGEST_PLAIN) {
      return text;
    }
    String plain = new BigDecimal(text).stripTrailingZeros().toPlainString();
    return plain.indexOf('.') < 0 ? plain + ".0" : plain;
  }

  private static boolean isPaired(String text, int at) {
    return Character.isHighSurrogate(text.charAt(at))
        ? at + 1 < text.length() && Character.isLowSurrogate(text.charAt(at + 1))
        : at > 0 && Character.isHighSurrogate(text.charAt(at - 1));
  }

  private static StringBuilder tagged(StringBuilder out, String tag, String text) {
    return quote(out.append("{\"").append(tag).append("\":"), text).append('}');
  }

  private static StringBuilder items(StringBuilder out, List<? extends Value> items) {
    out.append('[');
    for (int i = 0; i < items.size(); i++) {
      append(i == 0 ? out : out.append(','), items.get(i));
    }
    return out.append(']');
  }
}
