package org.hashdl.benchmarks;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A value of an answer, in a form that does not tell which engine gave it. */
sealed interface Cell {
  /** Numbers come first. Floats are rounded, so that their last digits do not decide. */
  Comparator<Cell> ORDER =
      Comparator.comparing((Cell cell) -> cell instanceof Literal literal ? literal.text() : "")
          .thenComparing(
              cell -> cell instanceof Numeric number ? number.rounded() : BigDecimal.ZERO);

  boolean matches(Cell other);

  /** Whether it is null or 0, as an aggregate of no rows is. */
  boolean isBlank();

  static Cell ofJson(JsonElement value) {
    if (value instanceof JsonPrimitive primitive && primitive.isNumber()) {
      return Numeric.parse(primitive.getAsString());
    }
    if (value instanceof JsonObject tagged && tagged.has("datetime")) {
      String text = tagged.get("datetime").getAsString();
      return ofJdbc(LocalDateTime.parse(text, DateTimeFormatter.ISO_DATE_TIME));
    }
    if (value instanceof JsonObject tagged && tagged.has("date")) {
      return new Literal(tagged.get("date").getAsString());
    }
    return new Literal(value.toString());
  }

  static Cell ofJdbc(@Nullable Object value) {
    if (value instanceof Number) {
      return Numeric.parse(value.toString());
    }
    return new Literal(
        value instanceof String text ? new JsonPrimitive(text).toString() : String.valueOf(value));
  }

  /** Floats match to seven digits, because the order of a sum's terms changes the last ones. */
  record Numeric(BigDecimal value, boolean whole) implements Cell {
    private static final double TOLERANCE = 1e-7;
    private static final MathContext SORTED_DIGITS = new MathContext(11);

    static Numeric parse(String text) {
      return new Numeric(new BigDecimal(text), text.matches("-?\\d+"));
    }

    BigDecimal rounded() {
      return whole ? value : value.round(SORTED_DIGITS);
    }

    @Override
    public boolean matches(Cell other) {
      if (!(other instanceof Numeric number)) {
        return false;
      }
      double allowed = (whole && number.whole) ? 0 : TOLERANCE * value.abs().doubleValue();
      return value.subtract(number.value).abs().doubleValue() <= allowed;
    }

    @Override
    public boolean isBlank() {
      return value.signum() == 0;
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** Any other value. Strings are in quotes. */
  record Literal(String text) implements Cell {
    @Override
    public boolean matches(Cell other) {
      return equals(other);
    }

    @Override
    public boolean isBlank() {
      return text.equals("null");
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
