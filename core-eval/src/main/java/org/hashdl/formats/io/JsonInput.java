package org.hashdl.formats.io;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streams strict JSON, and puts each complaint in the user's terms and at its line. */
public final class JsonInput {
  private static final Pattern POSITION = Pattern.compile(" at line (\\d+) column (\\d+)");

  private final JsonReader reader;
  private final @Nullable Path file;

  /** Reads one value. */
  public interface Reading<T> {
    T from(JsonInput json) throws IOException;
  }

  /** Reads the value of one member of an object. */
  public interface Member {
    void read(String key) throws IOException;
  }

  private JsonInput(Reader text, @Nullable Path file) {
    this.reader = new JsonReader(text);

    this.file = file;
    reader.setStrictness(Strictness.STRICT);
  }

  /** Reads a whole text, which must end after its one value. */
  public static <T> T read(Reader text, @Nullable Path file, Reading<T> reading) {
    return readStart(
        text,
        file,
        json -> {
          T result = reading.from(json);
          json.peek();
          return result;
        });
  }

  /** Reads as much of a text as {@code reading} wants. */
  public static <T> T readStart(Reader text, @Nullable Path file, Reading<T> reading) {
    JsonInput json = new JsonInput(text, file);
    try {
      return reading.from(json);
    } catch (EOFException cutShort) {
      throw json.fault("malformed JSON: the text ends before it is complete");
    } catch (MalformedJsonException malformed) {
      throw json.fault("malformed JSON: " + explain(String.valueOf(malformed.getMessage())));
    } catch (IOException failure) {
      throw InputProblem.of(file, failure).exception();
    }
  }

  private static String explain(String message) {
    if (message.startsWith("Unterminated object")) return "expected `,` or `}`";
    if (message.startsWith("Unterminated array")) return "expected `,` or `]`";
    if (message.startsWith("Unterminated string")) return "a string is not closed";
    if (message.startsWith("Expected name"))
      return "expected a key in double quotes, with no comma before `}`";
    if (message.startsWith("Expected ':'")) return "expected `:` after the key";
    if (message.startsWith("Unescaped control")) return "a string holds a bare line break or tab";
    if (message.startsWith("Nesting limit")) return "it is nested too deeply";
    if (message.contains("escape"))
      return "a backslash starts no valid escape; write `\\\\` for one";
    return "unexpected text; JSON has no comments, single quotes, bare words or trailing commas";
  }

  public JsonToken peek() throws IOException {
    return reader.peek();
  }

  /** Skips a null, and tells whether there was one. */
  public boolean skipNull() throws IOException {
    boolean found = peek() == JsonToken.NULL;
    if (found) {
      reader.nextNull();
    }
    return found;
  }

  public void skip() throws IOException {
    reader.skipValue();
  }

  public void object(String what, Member member) throws IOException {
    beginObject(what);
    Set<String> seen = new HashSet<>();
    for (String key; (key = nextKey()) != null; ) {
      if (!seen.add(key)) {
        throw fault("the key " + InputProblem.quote(key) + " appears twice in " + what);
      }
      member.read(key);
    }
  }

  /** Starts an object, whose members are then read after each {@link #nextKey}. */
  public void beginObject(String what) throws IOException {
    expect(JsonToken.BEGIN_OBJECT, what, "an object, `{…}`");
    reader.beginObject();
  }

  /** Null at the end of the object. */
  public @Nullable String nextKey() throws IOException {
    if (reader.hasNext()) {
      return reader.nextName();
    }
    reader.endObject();
    return null;
  }

  /** Whether the value that was read is followed by another, as in JSON Lines. */
  public boolean hasAnotherValue() throws IOException {
    reader.setStrictness(Strictness.LENIENT);
    boolean another = peek() != JsonToken.END_DOCUMENT;
    reader.setStrictness(Strictness.STRICT);
    return another;
  }

  /** A string, or a number as it is written. */
  public String id(String what) throws IOException {
    return peek() == JsonToken.NUMBER ? number(what) : string(what);
  }

  /** Starts an array, whose items are then read while {@link #hasItem} holds. */
  public void beginArray(String what) throws IOException {
    expect(JsonToken.BEGIN_ARRAY, what, "an array, `[…]`");
    reader.beginArray();
  }

  public boolean hasItem() throws IOException {
    boolean more = reader.hasNext();
    if (!more) {
      reader.endArray();
    }
    return more;
  }

  /** The items of an array, or the one item that stands in its place. */
  public <T> List<T> oneOrMore(Reading<T> item) throws IOException {
    if (peek() != JsonToken.BEGIN_ARRAY) {
      return List.of(item.from(this));
    }
    List<T> items = new ArrayList<>();
    for (reader.beginArray(); hasItem(); ) {
      items.add(item.from(this));
    }
    return items;
  }

  public List<String> strings(String what) throws IOException {
    return oneOrMore(item -> string(what));
  }

  public String string(String what) throws IOException {
    expect(JsonToken.STRING, what, "a string");
    return reader.nextString();
  }

  /** A number as it is written, so that no digit is lost. */
  public String number(String what) throws IOException {
    expect(JsonToken.NUMBER, what, "a number");
    return reader.nextString();
  }

  public boolean bool(String what) throws IOException {
    expect(JsonToken.BOOLEAN, what, "`true` or `false`");
    return reader.nextBoolean();
  }

  private void expect(JsonToken token, String what, String form) throws IOException {
    if (peek() != token) {
      throw fault(what + " must be " + form);
    }
  }

  /** A problem at the place that was read last. Gson tells that place only in its description. */
  public InputProblem problem(String cause) {
    Matcher position = POSITION.matcher(reader.toString());
    if (!position.find()) {
      return InputProblem.of(file, 0, cause);
    }
    int column = Math.max(1, Integer.parseInt(position.group(2)) - 1);
    return new InputProblem(file, Long.parseLong(position.group(1)), column, cause, null, null);
  }

  public InputException fault(String cause) {
    return problem(cause).exception();
  }

  public InputException unknownKey(String key, String what, Collection<String> known) {
    return problem(what + " has the unknown key " + InputProblem.quote(key))
        .exception("its keys are " + InputProblem.quote(known));
  }
}
