package org.hashdl.syntax.gql.parse;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Decodes SQL's {@code INTERVAL '3 04:05' DAY TO MINUTE}. */
record IntervalDecoder(AstBuilder in) {
  /** A field, with its size in months or seconds, and how it is written after a greater one. */
  private enum Unit {
    YEAR(12, "", 0),
    MONTH(1, "-", 12),
    DAY(86_400, "", 0),
    HOUR(3_600, " ", 24),
    MINUTE(60, ":", 60),
    SECOND(1, ":", 60);

    final long size;
    final String separator;
    final int bound;

    Unit(long size, String separator, int bound) {
      this.size = size;
      this.separator = separator;
      this.bound = bound;
    }

    static Unit of(GqlParser.UnitContext unit) {
      return valueOf(TokenTypes.spelling(unit.start.getType()));
    }

    boolean isCalendar() {
      return this == YEAR || this == MONTH;
    }
  }

  /** Whether a qualifier is {@code YEAR TO MONTH}; its only other form is {@code DAY TO SECOND}. */
  boolean isYearToMonth(List<GqlParser.UnitContext> units) {
    Unit first = Unit.of(units.get(0));
    Unit last = Unit.of(units.get(1));
    if (!(first == Unit.YEAR && last == Unit.MONTH)
        && !(first == Unit.DAY && last == Unit.SECOND)) {
      Span span = Tokens.span(units.get(0)).through(Tokens.span(units.get(1)));
      in.error(span, "a duration is either `YEAR TO MONTH` or `DAY TO SECOND`");
    }
    return first.isCalendar();
  }

  @Nullable Value interval(GqlParser.IntervalContext interval) {
    List<GqlParser.UnitContext> units = interval.units().unit();
    Unit first = Unit.of(units.get(0));
    Unit last = Unit.of(units.get(units.size() - 1));
    if (first.isCalendar() != last.isCalendar() || first.compareTo(last) > 0) {
      in.error(
          Tokens.span(interval.units()),
          "an interval runs from a greater unit to a smaller, within `YEAR TO MONTH` or `DAY TO SECOND`");
      return null;
    }
    List<Unit> fields = List.copyOf(EnumSet.range(first, last));
    Value value =
        decode(in.unquoted(interval.string().start).strip(), fields, interval.MINUS() != null);
    if (value == null) {
      String example =
          "3" + fields.stream().skip(1).map(u -> u.separator + "04").collect(Collectors.joining());
      in.error(
          Tokens.span(interval.string()), "this is not an interval such as `'" + example + "'`");
    }
    return value;
  }

  private static @Nullable Value decode(String text, List<Unit> fields, boolean negated) {
    StringBuilder form = new StringBuilder("([+-]?) *(\\d{1,12})");
    fields.stream().skip(1).forEach(unit -> form.append(unit.separator).append("(\\d\\d?)"));
    form.append(fields.contains(Unit.SECOND) ? "(?:\\.(\\d{0,9}))?" : "()");
    Matcher match = Pattern.compile(form.toString()).matcher(text);
    if (!match.matches()) {
      return null;
    }
    long total = 0;
    for (int i = 0; i < fields.size(); i++) {
      long amount = Long.parseLong(match.group(i + 2));
      if (i > 0 && amount >= fields.get(i).bound) {
        return null;
      }
      total += amount * fields.get(i).size;
    }
    String fraction = Objects.toString(match.group(fields.size() + 2), "") + "000000000";
    long sign = match.group(1).equals("-") == negated ? 1 : -1;
    long nanos = Long.parseLong(fraction.substring(0, 9));
    return fields.get(0).isCalendar()
        ? new Value.Duration(sign * total, java.time.Duration.ZERO)
        : new Value.Duration(0, java.time.Duration.ofSeconds(sign * total, sign * nanos));
  }
}
