package org.hashdl.formats.typing;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.hashdl.formats.Mapping.DateOrder;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Counts a column's cells by their apparent type, so that all of them decide the column's type. */
public final class ColumnProfile {
  private static final Set<String> PLACEHOLDERS =
      Set.of(
          "\\N", "NULL", "null", "Null", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NaT", "None",
          "-");
  private static final Pattern LIKE_DATE =
      Pattern.compile(
          "(\\p{L}{2,9}\\.?,? )?(\\d\\d?([-/])(\\d\\d?|\\p{L}{3,9})\\3(\\d{4}|\\d\\d)"
              + "|\\d\\d?\\.\\d\\d?\\.\\d{4}|\\d{4}([-/.])\\d\\d?\\6\\d\\d?|\\d\\d?/\\d{4}"
              + "|\\d\\d?\\.? (de )?\\p{L}{3,10}\\.? (de )?\\d{4}|\\p{L}{3,9}\\.? \\d\\d?, \\d{4})"
              + "([ T,]+\\d\\d?[:.h].{0,40})?");
  private static final String MONTH =
      "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t?ember|ober)?";
  private static final Pattern PART_OF_DATE =
      Pattern.compile("(?i)" + MONTH + "[-/ ]\\d{1,4}|\\d\\d?[-/ ]" + MONTH);
  private static final Pattern LIKE_NUMBER =
      Pattern.compile(
          "[-+−(]?(\\p{Sc}\\h?|[A-Z]{3}\\h)?-?\\d[\\d,.'’\\h]{0,30}"
              + "(\\h?[%\\p{Sc}]|\\h\\p{L}{1,3})?\\)?");

  /** What a cell can be. A cell may be of several forms: a number, and then how it is written. */
  enum Form {
    NUMBER,
    FRACTION_BY_POINT,
    FRACTION_BY_COMMA,
    ONLY_BY_POINT,
    ONLY_BY_COMMA,
    /** Like {@code 1.234}. */
    EITHER_MARK,
    CODE,
    TOO_LARGE,
    DATE,
    WITH_TIME,
    ONLY_DAY_FIRST,
    ONLY_MONTH_FIRST,
    /** Like {@code 01/02/2026}. */
    EITHER_ORDER,
    NEVER_YEAR_FIRST,
    TIME,
    BOOLEAN,
    LIST,
    TEXT,
    LIKE_DATE,
    LIKE_NUMBER
  }

  /** The first cell that has a form. */
  record Example(String text, int row) {}

  private static final class Tally {
    final Example first;
    long count;

    Tally(Example first) {
      this.first = first;
    }
  }

  private final Map<Form, Tally> forms = new EnumMap<>(Form.class);
  private long total;
  private String cell = "";
  private int weight;
  private int row;

  /** Whether a cell says "no value" in a column that is not text. */
  public static boolean isPlaceholder(String cell) {
    return cell.isEmpty() || (cell.length() <= 4 && PLACEHOLDERS.contains(cell));
  }

  /** Whether a cell is a number or a date, and so no name of a column. */
  public static boolean isValue(String cell) {
    ColumnProfile profile = new ColumnProfile();
    profile.add(cell, 1, 0);
    return profile.has(Form.NUMBER) || profile.has(Form.DATE);
  }

  /** Takes a text that stands in {@code times} rows, from {@code firstRow} on. */
  public void add(String text, int times, int firstRow) {
    cell = text.strip();
    weight = times;
    row = firstRow;
    if (isPlaceholder(cell)) {
      return;
    }
    total += times;
    if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      note(Form.BOOLEAN);
    } else if (cell.startsWith("[") && JsonValueParser.parse(cell) != null) {
      note(Form.LIST);
    } else if (cell.chars().noneMatch(Character::isDigit)) {
      note(Form.TEXT);
    } else if (!seeNumber() && !seeDate()) {
      note(DateParser.time(cell) != null ? Form.TIME : Form.TEXT);
      noteIf(
          LIKE_DATE.matcher(cell).matches() || PART_OF_DATE.matcher(cell).matches(),
          Form.LIKE_DATE);
      noteIf(LIKE_NUMBER.matcher(cell).matches() && hasUnit(), Form.LIKE_NUMBER);
    }
  }

  private boolean hasUnit() {
    return cell.chars().anyMatch(c -> c == '%' || c == '$' || c >= 'A');
  }

  private boolean seeNumber() {
    String byPoint = NumberParser.normalize(cell, '.');
    String byComma = NumberParser.normalize(cell, ',');
    String either = byPoint != null ? byPoint : byComma;
    if (either == null) {
      return false;
    }
    note(Form.NUMBER);
    noteIf(NumberParser.isCode(cell, either), Form.CODE);
    noteIf(NumberParser.isWhole(either) && NumberParser.integer(either) == null, Form.TOO_LARGE);
    noteIf(byPoint != null && !NumberParser.isWhole(byPoint), Form.FRACTION_BY_POINT);
    noteIf(byComma != null && !NumberParser.isWhole(byComma), Form.FRACTION_BY_COMMA);
    noteIf(byComma == null, Form.ONLY_BY_POINT);
    noteIf(byPoint == null, Form.ONLY_BY_COMMA);
    noteIf(byPoint != null && byComma != null && !byPoint.equals(byComma), Form.EITHER_MARK);
    return true;
  }

  private boolean seeDate() {
    Value dayFirst = DateParser.parse(cell, DateOrder.DMY);
    Value any = dayFirst;
    if (DateParser.needsOrder(cell)) {
      Value monthFirst = DateParser.parse(cell, DateOrder.MDY);
      Value yearFirst = DateParser.parse(cell, DateOrder.YMD);
      any = dayFirst != null ? dayFirst : monthFirst != null ? monthFirst : yearFirst;
      noteIf(dayFirst != null && monthFirst == null, Form.ONLY_DAY_FIRST);
      noteIf(dayFirst == null && monthFirst != null, Form.ONLY_MONTH_FIRST);
      noteIf(
          dayFirst != null && monthFirst != null && !dayFirst.equals(monthFirst),
          Form.EITHER_ORDER);
      noteIf(any != null && yearFirst == null, Form.NEVER_YEAR_FIRST);
    }
    noteIf(any != null, Form.DATE);
    noteIf(any instanceof Value.DateTime, Form.WITH_TIME);
    return any != null;
  }

  private void noteIf(boolean condition, Form form) {
    if (condition) {
      note(form);
    }
  }

  private void note(Form form) {
    forms.computeIfAbsent(form, unseen -> new Tally(new Example(cell, row))).count += weight;
  }

  /** The cells that have a value. */
  public long total() {
    return total;
  }

  long count(Form form) {
    Tally tally = forms.get(form);
    return tally == null ? 0 : tally.count;
  }

  boolean has(Form form) {
    return forms.containsKey(form);
  }

  /** For a form that the column {@link #has}. */
  Example example(Form form) {
    return Objects.requireNonNull(forms.get(form)).first;
  }

  /** The cells that are dates or resemble one. */
  public long datelike() {
    return count(Form.DATE) + count(Form.LIKE_DATE);
  }

  /** The cells that are text and resemble no number and no date. */
  public long words() {
    return count(Form.TEXT) - count(Form.LIKE_DATE) - count(Form.LIKE_NUMBER);
  }

  /** The decimal mark, if this is a column of numbers and some of them settle it. */
  public @Nullable Character decimalMark() {
    long points = count(Form.ONLY_BY_POINT);
    long commas = count(Form.ONLY_BY_COMMA);
    if (points + commas == 0 || has(Form.CODE) || 2 * count(Form.NUMBER) <= total) {
      return null;
    }
    return points >= commas ? '.' : ',';
  }
}
