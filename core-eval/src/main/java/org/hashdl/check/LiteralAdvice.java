package org.hashdl.check;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * How a language writes literals, for advice on one that has the wrong type.
 *
 * @param stringForm a string, with {@code %s} for a text that needs no escapes
 * @param durationForm a duration, with {@code %s} for its ISO 8601 text
 */
public record LiteralAdvice(String stringForm, String durationForm) {
  public static final LiteralAdvice DATALOG = new LiteralAdvice("\"%s\"", "duration(\"%s\")");
  public static final LiteralAdvice GQL = new LiteralAdvice("'%s'", "DURATION '%s'");

  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(?:\\.\\d+)?");
  private static final Pattern QUOTED_NUMBER =
      Pattern.compile("[\"'](-?(?:0|[1-9]\\d{0,17})(?:\\.\\d+)?)[\"']");
  private static final Pattern QUOTED_DURATION = Pattern.compile("[\"'](PT?\\d[\\dYMWDTHS]*)[\"']");
  private static final Pattern QUOTED_AMOUNT =
      Pattern.compile("[\"'](\\d{1,9}) ?(day|hour|minute|min|second|sec)s?[\"']");
  private static final Pattern BARE_DAY =
      Pattern.compile("[12]\\d{3}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])");
  private static final Pattern QUOTED_DAY = Pattern.compile("[\"']\\d{4}-\\d\\d-\\d\\d[\"']");
  private static final Pattern COMPACT_DATE =
      Pattern.compile("([12]\\d{3})(?:(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01]))?");

  /** A unit of time, with the ISO 8601 text before and after a number of them. */
  private record Unit(String name, String before, String after) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("days", "P", "D"),
          new Unit("hours", "PT", "H"),
          new Unit("minutes", "PT", "M"),
          new Unit("seconds", "PT", "S"));

  public String string(String text) {
    return stringForm.replace("%s", text);
  }

  public String duration(String iso) {
    return durationForm.replace("%s", iso);
  }

  /** Adds how to give {@code wrong} the type of {@code other}, if there is a likely way. */
  public Optional<Diagnostic> adapt(Diagnostic found, Operand wrong, Operand other) {
    String text = wrong.at().text();
    Matcher quoted = QUOTED_NUMBER.matcher(text);
    if (other.is(ValueType.DURATION) && wrong.is(ValueType.INTEGER)) {
      return Optional.of(asDuration(found, wrong));
    }
    String iso = durationIn(text);
    if (other.is(ValueType.DURATION, ValueType.DATETIME, ValueType.TIME) && iso != null) {
      return Optional.of(rewrite(found, wrong, "a string is no duration: write ", duration(iso)));
    }
    if (other.is(ValueType.DATETIME, ValueType.STRING) && BARE_DAY.matcher(text).matches()) {
      String day = other.is(ValueType.STRING) ? string(text) : "date(" + string(text) + ")";
      return Optional.of(rewrite(found, wrong, "without quotes it is a subtraction: write ", day));
    }
    if (other.is(ValueType.DATETIME) && QUOTED_DAY.matcher(text).matches()) {
      return Optional.of(
          rewrite(found, wrong, "a string is no date: write ", "date(" + text + ")"));
    }
    if (other.is(ValueType.STRING) && NUMBER.matcher(text).matches()) {
      return Optional.of(rewrite(found, wrong, "write it in quotes: ", string(text)));
    }
    if (other.is(ValueType.INTEGER) && quoted.matches()) {
      return Optional.of(rewrite(found, wrong, "write it without quotes: ", quoted.group(1)));
    }
    if (other.is(ValueType.BOOLEAN) && text.matches("[\"'](true|false)[\"']")) {
      String bare = text.substring(1, text.length() - 1);
      return Optional.of(rewrite(found, wrong, "write it without quotes: ", bare));
    }
    Matcher date = COMPACT_DATE.matcher(text);
    if (other.is(ValueType.DATETIME) && date.matches()) {
      String day = date.group(2) == null ? "01-01" : date.group(2) + "-" + date.group(3);
      String example = Wording.code(string(date.group(1) + "-" + day));
      return Optional.of(found.withHelp("write a day in ISO 8601 form, such as " + example));
    }
    return Optional.empty();
  }

  /** The ISO 8601 text for a string such as {@code "PT30M"} or {@code "30 minutes"}; else null. */
  static @Nullable String durationIn(String literal) {
    Matcher amount = QUOTED_AMOUNT.matcher(literal);
    for (Unit unit : UNITS) {
      if (amount.matches() && unit.name().startsWith(amount.group(2))) {
        return unit.before() + amount.group(1) + unit.after();
      }
    }
    Matcher iso = QUOTED_DURATION.matcher(literal);
    return iso.matches() ? iso.group(1) : null;
  }

  /** Points from a number to a duration. The unit is not known, so each is offered. */
  Diagnostic asDuration(Diagnostic found, Operand number) {
    String text = number.at().text();
    if (!WHOLE.matcher(text).matches()) {
      String minutes =
          NUMBER.matcher(text).matches() || text.matches("[\\w.$]+") ? text : "(" + text + ")";
      return found.withHelp(
          "a number has no unit of time: multiply a duration by it, as in "
              + Wording.code(duration("PT1M") + " * " + minutes)
              + " for minutes");
    }
    Diagnostic advised =
        found.withHelp(
            "a number has no unit of time: write %s for minutes, or %s for days"
                .formatted(
                    Wording.code(duration("PT" + text + "M")),
                    Wording.code(duration("P" + text + "D"))));
    for (Unit unit : UNITS) {
      String duration = duration(unit.before() + text + unit.after());
      advised =
          advised.withFix(
              "Change to " + Wording.code(duration) + " (" + unit.name() + ")",
              number.at().span(),
              duration);
    }
    return advised;
  }

  private static Diagnostic rewrite(Diagnostic found, Operand wrong, String advice, String text) {
    return Suggestions.change(found, wrong.at().span(), text).withHelp(advice + Wording.code(text));
  }
}
