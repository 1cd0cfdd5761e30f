package org.hashdl.check.gql.inference;

import java.time.ZoneOffset;
import java.util.Set;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.value.DataType;
import org.hashdl.value.TemporalNormalizer;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;

/** Tells which values and types carry an offset from UTC other than zero. */
public final class ZoneOffsets {
  private static final Set<String> UTC_NAMES =
      Set.of("Z", "UTC", "GMT", "+00:00", "-00:00", "+00", "+0000");

  private ZoneOffsets() {}

  static boolean hasOffset(Value value) {
    Value read = value;
    if (value instanceof Value.Str text) {
      String written = text.value();
      if (written.isEmpty() || !Character.isDigit(written.charAt(0))) {
        return false;
      }
      read = Temporals.parseDateOrDateTime(TemporalNormalizer.extendedDay(written));
      // Without a colon, "2026-01" would be a time of day with an offset.
      read =
          read == null && written.contains(":")
              ? Temporals.parseTime(TemporalNormalizer.extendedClock(written))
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
                    && field.value() instanceof Expression.Constant literal
                    && literal.value() instanceof Value.Str zone
                    && !UTC_NAMES.contains(zone.value()));
  }

  static boolean keepsOffset(DataType type) {
    DataType bare = nullable(type);
    return bare == DataType.Plain.ZONED_DATETIME
        || bare == DataType.Plain.ZONED_TIME
        || bare instanceof DataType.Text;
  }

  public static DataType nullable(DataType type) {
    return type instanceof DataType.NotNull required ? required.type() : type;
  }
}
