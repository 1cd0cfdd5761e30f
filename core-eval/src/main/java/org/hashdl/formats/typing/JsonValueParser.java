package org.hashdl.formats.typing;

import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.JsonInput;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads values in the JSON that {@link ValueJson} writes. */
public final class JsonValueParser {
  private JsonValueParser() {}

  /** The value that a text spells in JSON; if it spells none, the text itself. */
  public static Value parseOrText(String text) {
    return Objects.requireNonNullElse(parse(text), Value.of(text));
  }

  public static @Nullable Value parse(String text) {
    return parse(text, JsonValueParser::read);
  }

  public static @Nullable Value parse(String text, JsonInput.Reading<Value> reading) {
    try {
      return JsonInput.read(new StringReader(text), null, reading);
    } catch (InputException notJson) {
      return null;
    }
  }

  /** Reads JSON that another program wrote, in which every object is a record. */
  public static Value readPlain(JsonInput json) throws IOException {
    if (json.peek() == JsonToken.BEGIN_ARRAY) {
      return new Value.Array(json.oneOrMore(JsonValueParser::readPlain));
    }
    boolean object = json.peek() == JsonToken.BEGIN_OBJECT;
    return object ? new Value.Struct(plainMembers(json, "a value")) : read(json);
  }

  public static Map<String, Value> plainMembers(JsonInput json, String what) throws IOException {
    Map<String, Value> members = new LinkedHashMap<>();
    json.object(what, key -> members.put(key, readPlain(json)));
    return members;
  }

  static Value read(JsonInput json) throws IOException {
    if (json.skipNull()) {
      return Value.NULL;
    }
    return switch (json.peek()) {
      case STRING -> Value.of(json.string("a value"));
      case BOOLEAN -> Value.of(json.bool("a value"));
      case NUMBER -> number(json);
      case BEGIN_ARRAY -> new Value.Array(json.oneOrMore(JsonValueParser::read));
      default -> object(json);
    };
  }

  public static Map<String, Value> members(JsonInput json, String what) throws IOException {
    Map<String, Value> members = new LinkedHashMap<>();
    json.object(what, key -> members.put(key, read(json)));
    return members;
  }

  private static Value number(JsonInput json) throws IOException {
    String text = json.number("a value");
    if (!NumberParser.isWhole(text)) {
      double value = Double.parseDouble(text);
      if (Double.isInfinite(value)) {
        throw json.fault(InputProblem.quote(text) + " is too large for a float");
      }
      return Value.of(value);
    }
    try {
      return Value.of(Long.parseLong(text));
    } catch (NumberFormatException tooLarge) {
      throw json.problem(InputProblem.quote(text) + " is too large for a 64-bit integer")
          .exception("put it in quotes to keep every digit, or add `.0` to make it a float");
    }
  }

  private static Value object(JsonInput json) throws IOException {
    Map<String, Value> members = new LinkedHashMap<>();
    json.object(
        "a value",
        key -> {
          // The fields of a tagged record are never tags themselves.
          boolean tagged = key.equals("record") && json.peek() == JsonToken.BEGIN_OBJECT;
          members.put(key, tagged ? new Value.Struct(members(json, "a record")) : read(json));
        });
    if (members.size() == 1) {
      Map.Entry<String, Value> only = members.entrySet().iterator().next();
      if (only.getKey().equals("record") && only.getValue() instanceof Value.Struct fields) {
        return fields;
      }
      if (only.getValue() instanceof Value.Str text) {
        return tagged(json, only.getKey(), text.value());
      }
    }
    return new Value.Struct(members);
  }

  private static Value tagged(JsonInput json, String tag, String text) {
    Value value =
        switch (tag) {
          case "date" -> date(text);
          case "datetime" -> dateTime(text);
          case "time" -> Temporals.parseTime(text);
          case "duration" -> Temporals.parseDuration(text);
          case "bytes" -> bytes(text);
          default -> new Value.Struct(Map.of(tag, Value.of(text)));
        };
    if (value == null) {
      String form = tag.equals("bytes") ? "pairs of hexadecimal digits" : "an ISO 8601 " + tag;
      throw json.fault(InputProblem.quote(text) + " is not " + form);
    }
    return value;
  }

  private static @Nullable Value date(String text) {
    try {
      return new Value.Date(LocalDate.parse(text));
    } catch (DateTimeException malformed) {
      return null;
    }
  }

  private static @Nullable Value dateTime(String text) {
    Value usual = Temporals.parseDateOrDateTime(text);
    return DateParser.asDateTime(usual != null ? usual : DateParser.parseCompact(text));
  }

  private static @Nullable Value bytes(String hex) {
    boolean valid = hex.length() % 2 == 0 && hex.chars().allMatch(HexFormat::isHexDigit);
    return valid ? new Value.Bytes(hex.toLowerCase(Locale.ROOT)) : null;
  }
}
