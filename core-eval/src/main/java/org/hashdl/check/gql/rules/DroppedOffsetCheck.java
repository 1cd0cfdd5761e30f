package org.hashdl.check.gql.rules;

import java.util.List;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.ZoneOffsets;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.value.DataType;
import org.jspecify.annotations.Nullable;

/**
 * {@code dropped-offset}: a conversion keeps the local time and drops its offset from UTC. A zero
 * offset is not reported, since a time without an offset is taken to be in UTC.
 */
record DroppedOffsetCheck(QueryModel model) {
  void run() {
    for (Expression expression : model.expressions) {
      String local = localType(expression);
      if (local != null
          && expression.operands().size() == 1
          && model.typeOf(expression.operands().get(0)).zoned()) {
        model.warn(warning(expression, local));
      }
    }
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
        && ZoneOffsets.nullable(cast.type()) instanceof DataType.Plain plain) {
      return switch (plain) {
        case DATE -> "date";
        case LOCAL_TIME -> "time";
        case LOCAL_DATETIME -> "datetime";
        default -> null;
      };
    }
    return null;
  }

  private Diagnostic warning(Expression conversion, String local) {
    Span operand = conversion.operands().get(0).span();
    boolean day = local.equals("date");
    Diagnostic warning =
        model.diagnostic(
            Code.DROPPED_OFFSET,
            conversion.span(),
            "this drops the offset of "
                + model.code(operand)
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
            : new Diagnostic.Edit(conversion.span(), keeping + "(" + model.text(operand) + ")");
    // The conversion of `VALUE x TYPE = …` is not written where the value is.
    return conversion.span().equals(operand)
        ? advised
        : advised.withFix("Keep the offset", List.of(edit));
  }
}
