package org.hashdl.formats.typing;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.formats.CellType;
import org.hashdl.formats.ColumnType;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.Mapping.DateOrder;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.io.RepeatedWarning;
import org.hashdl.formats.typing.ColumnProfile.Example;
import org.hashdl.formats.typing.ColumnProfile.Form;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.jspecify.annotations.Nullable;

/**
 * Infers the type of a column from its {@link ColumnProfile}, and converts its cells. It reports
 * numbers and dates that have to stay text, because they would be ordered alphabetically.
 */
public final class ColumnConverter {
  /** Up to one cell in this many may be of another type than its column. */
  private static final int STRAY_SHARE = 20;

  /**
   * What the rest of a file tells about its columns.
   *
   * @param problemAt places a cause at the line of a row
   * @param decimal the mark that is set, or that other columns agree on
   * @param likelyDecimal the mark that the delimiter suggests
   * @param separator what stands between the items of a list
   */
  public record Context(
      GraphFile file,
      BiFunction<Integer, String, InputProblem> problemAt,
      LoadContext loading,
      @Nullable Character decimal,
      @Nullable Character likelyDecimal,
      Function<String, List<String>> separator) {}

  private final String name;
  private final ColumnProfile profile;
  private final Context context;
  private final boolean declared;
  private final ColumnType type;
  private final char decimal;
  private final DateOrder order;
  private final RepeatedWarning strays = new RepeatedWarning();
  private final RepeatedWarning infinities = new RepeatedWarning();

  public ColumnConverter(
      String name, @Nullable ColumnType given, ColumnProfile profile, Context context) {
    this.name = name;
    this.profile = profile;
    this.context = context;
    declared = given != null;
    CellType item = given != null ? given.item() : inferred();
    boolean list = given != null && given.list();
    boolean numeric = item == CellType.INTEGER || item == CellType.FLOAT;
    decimal = numeric ? decimalMark() : '.';
    order = item == CellType.DATE || item == CellType.DATETIME ? dateOrder() : DateOrder.DMY;
    boolean fractions =
        profile.has(decimal == '.' ? Form.FRACTION_BY_POINT : Form.FRACTION_BY_COMMA);
    if (!declared && numeric && fractions) {
      item = CellType.FLOAT;
    } else if (item == CellType.DATE && profile.has(Form.WITH_TIME)) {
      item = CellType.DATETIME;
    }
    type = new ColumnType(item, list);
  }

  public boolean keepsText() {
    return type.equals(ColumnType.STRING);
  }

  private CellType inferred() {
    long total = profile.total();
    if (profile.has(Form.CODE) && prevails(Form.NUMBER)) {
      warnOfCodes();
    }
    if (total == 0 || profile.has(Form.CODE)) return CellType.STRING;
    if (profile.count(Form.LIST) == total) return CellType.JSON;
    if (prevails(Form.NUMBER)) return CellType.INTEGER;
    if (prevails(Form.DATE)) return CellType.DATE;
    if (prevails(Form.TIME)) return CellType.TIME;
    if (prevails(Form.BOOLEAN)) return CellType.BOOLEAN;
    if (2 * profile.datelike() > total) {
      warnOfText(Form.DATE, Form.LIKE_DATE, "date", "write dates like `2026-01-31`");
    } else if (2 * (profile.count(Form.NUMBER) + profile.count(Form.LIKE_NUMBER)) > total) {
      warnOfText(Form.NUMBER, Form.LIKE_NUMBER, "number", "write numbers like `-1234.5`");
    }
    return CellType.STRING;
  }

  /** Codes are usually meant as text, but hardly among fractions, or just for being long. */
  private void warnOfCodes() {
    String help = "declare the type `float`";
    if (profile.has(Form.TOO_LARGE)) {
      Example large = profile.example(Form.TOO_LARGE);
      warnOfText(large, "is too large for an integer", help + " if its last digits may be lost");
    } else if (profile.has(Form.FRACTION_BY_POINT) || profile.has(Form.FRACTION_BY_COMMA)) {
      warnOfText(profile.example(Form.CODE), "is written like a code", help);
    }
  }

  private boolean prevails(Form form) {
    long others = profile.total() - profile.count(form);
    return profile.has(form) && others <= Math.max(1, profile.total() / STRAY_SHARE);
  }

  private void warnOfText(Form usual, Form alike, String noun, String remedy) {
    Example blamed =
        Stream.of(alike, Form.TEXT, Form.NUMBER, Form.DATE, Form.TIME, Form.BOOLEAN, Form.LIST)
            .filter(form -> form != usual && profile.has(form))
            .map(profile::example)
            .min(Comparator.comparingInt(Example::row))
            .orElseThrow();
    warnOfText(blamed, "is no " + noun + " that hashdl can read", remedy);
  }

  private void warnOfText(Example blamed, String why, String remedy) {
    String cause =
        "%s is read as text, and ordered alphabetically, because %s %s"
            .formatted(column(), InputProblem.quote(blamed.text()), why);
    context.loading().warn(problem(blamed.row(), cause).withHelp(remedy + "; " + ifTextIsMeant()));
  }

  private char decimalMark() {
    Character set = context.file().mapping().notation().decimal();
    Character own = set != null ? set : profile.decimalMark();
    Character known = own != null ? own : context.decimal();
    if (known != null || !profile.has(Form.EITHER_MARK)) {
      return known != null ? known : '.';
    }
    Example open = profile.example(Form.EITHER_MARK);
    Character likely = open.text().contains(".") ? Character.valueOf('.') : context.likelyDecimal();
    InputProblem doubt = ambiguousDecimalMark(name, open.text(), open.row(), context);
    if (likely == null) {
      throw doubt.exception();
    }
    if (open.text().contains(",") || Objects.equals(context.likelyDecimal(), ',')) {
      String reading = NumberParser.normalize(open.text(), likely);
      context.loading().warn(doubt.append("; it is read as " + reading));
    }
    return likely;
  }

  public static InputProblem ambiguousDecimalMark(
      String name, String cell, int row, Context context) {
    String cause =
        "no cell of column %s tells whether %s has a decimal mark or a thousands separator"
            .formatted(InputProblem.quote(name), InputProblem.quote(cell));
    String help =
        "set `decimal` to `\".\"` or `\",\"` " + context.file().mappingHint("\"decimal\": \",\"");
    return context.problemAt().apply(row, cause).withHelp(help);
  }

  private DateOrder dateOrder() {
    DateOrder set = context.file().mapping().notation().dateOrder();
    if (set != null) {
      return set;
    }
    String help =
        "set `dateOrder` to `\"DMY\"`, `\"MDY\"` or `\"YMD\"` "
            + context.file().mappingHint("\"dateOrder\": \"DMY\"");
    boolean dayFirst = profile.has(Form.ONLY_DAY_FIRST);
    boolean monthFirst = profile.has(Form.ONLY_MONTH_FIRST);
    if (dayFirst && monthFirst) {
      Example day = profile.example(Form.ONLY_DAY_FIRST);
      Example month = profile.example(Form.ONLY_MONTH_FIRST);
      String cause =
          "%s has the day first in %s, but the month first in %s"
              .formatted(
                  column(), InputProblem.quote(day.text()), InputProblem.quote(month.text()));
      throw problem(Math.max(day.row(), month.row()), cause)
          .exception("correct the dates, or " + help);
    }
    if (!dayFirst && !monthFirst && profile.has(Form.EITHER_ORDER)) {
      Example open = profile.example(Form.EITHER_ORDER);
      String cause =
          "no date in %s tells whether %s has the day or the month first"
              .formatted(column(), InputProblem.quote(open.text()));
      throw problem(open.row(), cause)
          .exception(help + "; if they are no dates, give the column the type `string` there");
    }
    if (dayFirst && !profile.has(Form.NEVER_YEAR_FIRST)) {
      Example day = profile.example(Form.ONLY_DAY_FIRST);
      String cause =
          "%s in %s is read with the day first, but could have the year first"
              .formatted(InputProblem.quote(day.text()), column());
      context.loading().warn(problem(day.row(), cause).withHelp(help));
    }
    return monthFirst ? DateOrder.MDY : DateOrder.DMY;
  }

  /** The value of a text that stands in {@code times} rows, from {@code row} on. */
  public Value convert(String cell, int times, int row) {
    if (!type.list()) {
      return item(cell, times, row);
    }
    return new Value.Array(
        context.separator().apply(cell).stream().map(part -> item(part, times, row)).toList());
  }

  private Value item(String cell, int times, int row) {
    Value value = CellParser.parse(type.item(), cell, decimal, order);
    if (value != null || ColumnProfile.isPlaceholder(cell.strip())) {
      return value != null ? value : Value.NULL;
    }
    String holds =
        "%s is of type %s, but holds %s".formatted(column(), type.id(), InputProblem.quote(cell));
    if (type.item() == CellType.FLOAT && NumberParser.isInfinity(cell.strip())) {
      infinities.add(times, () -> problem(row, holds).withHelp("a float is finite"));
      return Value.NULL;
    }
    if (declared) {
      throw problem(row, holds).exception();
    }
    strays.add(
        times, () -> problem(row, holds).withHelp("correct or empty the cell; " + ifTextIsMeant()));
    return Value.of(cell);
  }

  /** Reports the cells that did not fit. */
  public void finish() {
    strays.report(context.loading(), "cell", "kept as text");
    infinities.report(context.loading(), "cell", "left out");
  }

  private String ifTextIsMeant() {
    String types = "\"types\": {" + ValueJson.quote(name) + ": \"string\"}";
    return "if the column is meant as text, say so " + context.file().mappingHint(types);
  }

  private String column() {
    return "column " + InputProblem.quote(name);
  }

  private InputProblem problem(int row, String cause) {
    return context.problemAt().apply(row, cause);
  }
}
