package org.hashdl.engine.store;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;

/** Writes the text of a hash id, such as {@code #Path(a1,a6,[t1,t2])}. */
final class HashIdText {
  private static final Pattern PLAIN_ID =
      Pattern.compile("(?!(true|false)$)[A-Za-z_][A-Za-z0-9_]*");

  private HashIdText() {}

  static String text(String predicate, List<Value> row) {
    return joined(row, "#" + predicate + "(", ")");
  }

  private static String joined(List<Value> values, String open, String close) {
    return values.stream().map(HashIdText::text).collect(Collectors.joining(",", open, close));
  }

  private static String text(Value value) {
    if (value instanceof Element element) {
      String id = element.id();
      return id.startsWith("#") || PLAIN_ID.matcher(id).matches()
          ? id
          : "`" + id.replace("`", "``") + "`";
    }
    if (value instanceof Value.Array array) {
      return joined(array.items(), "[", "]");
    }
    if (value instanceof Value.Real real && real.value() == Math.rint(real.value())) {
      return new BigDecimal(real.value()).toBigInteger().toString();
    }
    return ValueJson.write(value);
  }
}
