package org.hashdl.check.gql;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.value.DataType;
import org.hashdl.value.TemporalSpellings;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * {@code dropped-offset}: a conversion keeps the clock's reading and drops its offset. That of UTC
 * is no loss, since a time without an offset is taken to be in UTC.
 */
final class DroppedOffsets {
  private static final Set<String> UTC_NAMES =
      Set.of("Z", "UTC", "GMT", "+00:00", "-00:00", "+00", "+0000");

  private DroppedOffsets() {}

  static void check(Facts facts) {
    for (Expression expression : facts.expressions) {
      String local = localType(expression);
      if (local != null
          && expression.operands().size() == 1
          && facts.typeOf(expression.operands().get(0)).zoned()) {
        facts.warn(warning(expression, local, facts));
      }
    }
  }

  static boolean hasOffset(Value value) {
    Value read = value;
    if (value instanceof Value.Str text) {
      String written = text.value();
      if (written.isEmpty() || !Character.isDigit(written.charAt(0))) {
        return false;
      }
      read = Temporals.parseDateOrDateTime(TemporalSpellings.extendedDay(written));
      // Without a colon, "2026-01" would be a time of day with an offset.
      read =
          read == null && written.contains(":")
              ? Temporals.parseTime(TemporalSpellings.extendedClock(written))
              : read;
    }
    ZoneOffset offset =
        read instanceof Value.DateTime moment
            ? moment.offset()
            : read instanceof Value.Time time ? time.offset() : null;
    return offset != null && !offset.equals(ZoneOffset.UTC);
  }

  static boolean hasOffset(Expression.RecordOf record) {
    return record.fields().stream()
        .anyMatch(
            field ->
                field.name().text().equalsIgnoreCase("timezone")
                    && field.value() instanceof Expression.Literal literal
                    && literal.value() instanceof Value.Str zone
                    && !UTC_NAMES.contains(zone.value()));
  }

  static boolean keepsOffset(DataType type) {
    DataType bare = nullable(type);
    return bare == DataType.Plain.ZONED_DATETIME
        || bare == DataType.Plain.ZONED_TIME
        || bare instanceof DataType.Text;
  }

  private static DataType nullable(DataType type) {
    return type instanceof DataType.NotNull required ? required.type() : type;
  }

  /** What an expression converts to, if that has no offset: "date", "time" or "datetime". */
  private static @Nullable String localType(Expression expression) {
    if (expression instanceof Expression.Call call) {
      return switch (call.function()) {
        case DATE, LOCAL_TIME, LOCAL_DATETIME -> call.function().result();
        default -> null;
      };
    }
    if (expression instanceof Expression.Cast cast
        && nullable(cast.type()) instanceof DataType.Plain plain) {
      return switch (plain) {
        case DATE -> "date";
        case LOCAL_TIME -> "time";
        case LOCAL_DATETIME -> "datetime";
        default -> null;
      };
    }
    return null;
  }

  private static Diagnostic warning(Expression conversion, String local, Facts facts) {
    Span operand = conversion.operands().get(0).span();
    boolean day = local.equals("date");
    Diagnostic warning =
        facts.at(
            Code.DROPPED_OFFSET,
            conversion.span(),
            "this drops the offset of "
                + facts.code(operand)
                + (day
                    ? ", and gives the day in that zone, not in UTC"
                    : ", and so stands for another moment"));
    String keeping = "zoned_" + (day ? "datetime" : local);
    Diagnostic advised = warning.withHelp(Wording.code(keeping) + " keeps the offset");
    if (day) {
      return advised;
    }
    Diagnostic.Edit edit =
        conversion instanceof Expression.Call call
            ? new Diagnostic.Edit(call.name(), keeping)
            : new Diagnostic.Edit(
                conversion.span(), keeping + "(" + facts.source.text(operand) + ")");
    // The conversion of `VALUE x TYPE = …` is not written where the value is.
    return conversion.span().equals(operand)
        ? advised
        : advised.withFix("Keep the offset", List.of(edit));
  }
}
