package org.hashdl.formats;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Finds a column's type from all its cells. Numbers and dates that end up as text would be ordered
 * alphabetically, so it also tells when that seems to have happened.
 */
final class ColumnSurvey {
  private static final Set<String> PLACEHOLDERS =
      Set.of("\\N", "NULL", "null", "Null", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "None", "-");
  private static final int SAFE_DIGITS = 18;
  private static final int TEXTS_INSPECTED = 200;
  private static final Pattern LOCAL_DATE =
      Pattern.compile(
          "(\\d{1,2}([-/.])(\\d{1,2}|\\p{L}{3})\\2(\\d{4}|\\d\\d)|\\d{4}([-/.])\\d{1,2}\\5\\d{1,2}"
              + "|\\d{1,2}\\.? \\p{L}{3,9}\\.? \\d{4}|\\p{L}{3,9}\\.? \\d{1,2}, \\d{4})([ T,].*)?");
  private static final Pattern LOCAL_NUMBER =
      Pattern.compile(
          "[-+−(]?\\p{Sc}?\\h?-?(\\d+|\\d{1,3}([,.'’\\h]\\d{3}){1,6})([.,]\\d+)?\\h?[%)\\p{Sc}-]?");

  private long integers;
  private long decimals;
  private long booleans;
  private long dates;
  private long dateTimes;
  private long codes;
  private long texts;
  private long localDates;
  private long localNumbers;
  private final Map<Family, Cell> firsts = new EnumMap<>(Family.class);

  private enum Family {
    NUMBER,
    BOOLEAN,
    DATE,
    TEXT
  }

  private record Cell(String text, long line) {}

  /** Whether a cell says "no value" in a column that is not text. */
  static boolean isPlaceholder(String cell) {
    return cell.length() <= 4 && PLACEHOLDERS.contains(cell);
  }

  void see(String cell, long line) {
    Family family = cell.isEmpty() ? null : classify(cell);
    if (family != null && !firsts.containsKey(family)) {
      firsts.put(family, new Cell(cell, line));
    }
  }

  private @Nullable Family classify(String cell) {
    Numerals.Form form = Numerals.form(cell);
    if (form != Numerals.Form.OTHER) {
      return numeral(cell, form);
    }
    if (isPlaceholder(cell)) {
      return null;
    }
    if (CellType.BOOLEAN.parse(cell) != null) {
      booleans++;
      return Family.BOOLEAN;
    }
    Value temporal = Temporals.parseDateOrDateTime(cell);
    if (temporal != null) {
      dates += temporal instanceof Value.Date ? 1 : 0;
      dateTimes += temporal instanceof Value.Date ? 0 : 1;
      return Family.DATE;
    }
    if (++texts <= TEXTS_INSPECTED) {
      localDates += LOCAL_DATE.matcher(cell).matches() ? 1 : 0;
      localNumbers += LOCAL_NUMBER.matcher(cell).matches() ? 1 : 0;
    }
    return Family.TEXT;
  }

  private Family numeral(String cell, Numerals.Form form) {
    boolean integer = form == Numerals.Form.INTEGER;
    // A plus before many digits is a telephone number.
    boolean code =
        Numerals.hasLeadingZero(cell) || (integer && cell.charAt(0) == '+' && cell.length() > 8);
    boolean mayOverflow =
        cell.length() > SAFE_DIGITS
            || (!integer && (cell.indexOf('e') > 0 || cell.indexOf('E') > 0));
    if (code || (mayOverflow && (integer ? Numerals.integer(cell) : Numerals.real(cell)) == null)) {
      codes++;
    } else if (integer) {
      integers++;
    } else {
      decimals++;
    }
    return Family.NUMBER;
  }

  CellType type() {
    if (firsts.size() != 1 || codes + texts > 0) return CellType.STRING;
    if (booleans > 0) return CellType.BOOLEAN;
    if (dates + dateTimes > 0) return dateTimes > 0 ? CellType.DATETIME : CellType.DATE;
    return decimals > 0 ? CellType.FLOAT : CellType.INTEGER;
  }

  /** A warning if the column is text but seems meant as something else. */
  Optional<Problem> doubt(Path file, String name) {
    if (type() != CellType.STRING || codes > 0) {
      return Optional.empty();
    }
    Cell text = firsts.get(Family.TEXT);
    long inspected = Math.min(texts, TEXTS_INSPECTED);
    if (text != null && localDates == inspected) {
      return doubt(file, name, text, "is not an ISO 8601 date", "write dates like `2026-01-31`");
    }
    if (text != null && localNumbers == inspected) {
      return doubt(file, name, text, "is not a plain number", "write numbers like `-1234.5`");
    }
    long total = integers + decimals + booleans + dates + dateTimes + texts;
    Family usual =
        2 * (integers + decimals) > total
            ? Family.NUMBER
            : 2 * (dates + dateTimes) > total
                ? Family.DATE
                : 2 * booleans > total ? Family.BOOLEAN : Family.TEXT;
    return firsts.entrySet().stream()
        .filter(first -> usual != Family.TEXT && first.getKey() != usual)
        .map(Map.Entry::getValue)
        .min(Comparator.comparingLong(Cell::line))
        .flatMap(
            stray ->
                doubt(
                    file,
                    name,
                    stray,
                    "is no " + usual.name().toLowerCase(Locale.ROOT) + ", unlike most of its cells",
                    "correct or empty that cell"));
  }

  private static Optional<Problem> doubt(
      Path file, String name, Cell cell, String why, String remedy) {
    String cause =
        "column %s is read as text, and ordered alphabetically, because %s %s"
            .formatted(Problem.quote(name), Problem.quote(cell.text()), why);
    String help =
        remedy + "; or, if text is meant, call the column " + Problem.quote(name + ":string");
    return Optional.of(Problem.of(file, cell.line(), cause).withHelp(help));
  }
}
