package org.hashdl.engine.expr;

import org.hashdl.value.Temporals;
import org.hashdl.value.Value;

/** Makes dates, times and durations from other values. */
final class TemporalFunctions {
  private TemporalFunctions() {}

  static Value date(Value value) {
    return new Value.Date(dateTime(value, "a date such as 2026-01-31").local().toLocalDate());
  }

  static Value dateTime(Value value) {
    return dateTime(value, "a date and time such as 2026-01-31T12:30:00");
  }

  static Value duration(Value value) {
    Value read = value instanceof Value.Str text ? Temporals.parseDuration(text.value()) : value;
    if (read instanceof Value.Duration) {
      return read;
    }
    throw Fault.expected("a duration such as P1DT12H", value);
  }

  private static Value.DateTime dateTime(Value value, String wanted) {
    Value read =
        value instanceof Value.Str text ? Temporals.parseDateOrDateTime(text.value()) : value;
    if (read instanceof Value.Date date) {
      return new Value.DateTime(date.value().atStartOfDay(), null);
    }
    if (read instanceof Value.DateTime time) {
      return time;
    }
    throw Fault.expected(wanted, value);
  }
}
