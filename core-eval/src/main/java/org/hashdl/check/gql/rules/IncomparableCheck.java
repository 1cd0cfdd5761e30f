package org.hashdl.check.gql.rules;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.LiteralAdvice;
import org.hashdl.check.Operand;
import org.hashdl.check.SchemaChecks;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.ResultTypes;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.Expr;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/**
 * {@code incomparable}: in a comparison, a property map, {@code IN}, {@code CASE} or {@code
 * nullif}.
 */
record IncomparableCheck(QueryModel model) {
  private static final Set<ValueType> DAYS = EnumSet.of(ValueType.DATE, ValueType.DATETIME);

  void run() {
    for (QueryModel.KeyTest test : model.keyTests) {
      Operand key = new Operand(model.at(test.key().span()), test.stored().types());
      compare(key, test.value()).ifPresent(model::warn);
    }
    model.expressions.forEach(expression -> of(expression).ifPresent(model::warn));
  }

  private Optional<Diagnostic> of(Expression expression) {
    if (expression instanceof Expression.Compare compare) {
      return pair(compare.left(), compare.right()).or(() -> withNull(compare));
    }
    if (!(expression instanceof Expression.Call call) || call.operands().size() != 2) {
      return Optional.empty();
    }
    return switch (call.function()) {
      case NULLIF -> pair(call.operands().get(0), call.operands().get(1));
      case IN -> membership(call.operands().get(0), call.operands().get(1));
      default -> Optional.empty();
    };
  }

  /** Beside a constant or in a {@code CASE}, there is no test for null to offer. */
  private Optional<Diagnostic> withNull(Expression.Compare compare) {
    boolean equal = compare.operator() == Expr.Comparator.EQUAL;
    Expression left = compare.left();
    if (!(equal || compare.operator() == Expr.Comparator.NOT_EQUAL)
        || !ResultTypes.isNull(compare.right())
        || !model.text(compare.right().span()).equalsIgnoreCase("null")
        || !(left instanceof Expression.Property
            || (left instanceof Expression.Variable variable && !variable.name().isSynthetic()))) {
      return Optional.empty();
    }
    String test = model.text(left.span()) + (equal ? " IS NULL" : " IS NOT NULL");
    return Optional.of(
        Suggestions.suggest(
            model.diagnostic(
                Code.INCOMPARABLE, compare.span(), "a comparison with `NULL` is never true"),
            test));
  }

  private Optional<Diagnostic> pair(Expression left, Expression right) {
    boolean inCase = left.span().start() == left.span().end();
    return compare(model.operand(left), right)
        .or(() -> malformedDay(left, model.operand(right)))
        .map(
            found ->
                inCase ? Suggestions.with(found, model.at(right.span()), found.fixes()) : found);
  }

  private Optional<Diagnostic> compare(Operand left, Expression right) {
    if (model.mismatches.contains(left.at().span()) || model.mismatches.contains(right.span())) {
      return Optional.empty();
    }
    return SchemaChecks.comparable(left, model.operand(right), LiteralAdvice.GQL)
        .map(found -> asTemporal(found, right, left))
        .or(() -> malformedDay(right, left));
  }

  /** Several items of the wrong type are one mistake, with one fix. */
  private Optional<Diagnostic> membership(Expression value, Expression list) {
    if (!(list instanceof Expression.Call literal && literal.function() == GqlFunction.LIST)) {
      Type items = model.typeOf(list).items();
      Operand left = model.operand(value);
      if (!SchemaChecks.areIncomparable(left.types(), items.types())) {
        return Optional.empty();
      }
      String message =
          "%s is %s, but each item of %s is %s"
              .formatted(
                  Wording.code(left.at().text()),
                  model.typeOf(value).describe(),
                  model.code(list.span()),
                  items.describe());
      return Optional.of(
          model.diagnostic(
              Code.INCOMPARABLE,
              left.at().span().through(list.span()),
              message,
              "values of different kinds are never equal and have no order"));
    }
    List<Diagnostic> found =
        literal.operands().stream().flatMap(item -> pair(value, item).stream()).toList();
    // Only a key can show that a list was not meant to be mixed.
    if (found.isEmpty()
        || (found.size() < literal.operands().size() && model.typeOf(value).certain())) {
      return Optional.empty();
    }
    Diagnostic first = found.get(0);
    if (found.size() == 1 || found.stream().anyMatch(each -> each.fixes().size() != 1)) {
      return Optional.of(first);
    }
    List<Diagnostic.Edit> edits =
        found.stream().flatMap(each -> each.fixes().get(0).edits().stream()).distinct().toList();
    String title = first.fixes().get(0).title() + (edits.size() > 1 ? ", and so on" : "");
    return Optional.of(
        Suggestions.with(first, first.location(), List.of(new Diagnostic.Fix(title, edits))));
  }

  /** A date compares with a string only if that is a date in ISO 8601 form. */
  private Optional<Diagnostic> malformedDay(Expression value, Operand other) {
    if (other.types().isEmpty()
        || !DAYS.containsAll(other.types())
        || !(value instanceof Expression.Constant literal
            && literal.value() instanceof Value.Str text)
        || Temporals.parseDateOrDateTime(text.value()) != null) {
      return Optional.empty();
    }
    Span both =
        value.span().start() < other.at().span().start()
            ? value.span().through(other.at().span())
            : other.at().span().through(value.span());
    return Optional.of(
        model.diagnostic(
            Code.INCOMPARABLE,
            both,
            "%s is %s, but %s is a string that is no date"
                .formatted(
                    Wording.code(other.at().text()),
                    Wording.types(other.types()),
                    model.code(value.span())),
            "write a whole day in ISO 8601 form, such as `'2026-01-31'` or `'2026-01-31T12:30:00'`"));
  }

  /** Advice on a day without quotes, which is a subtraction, and on a time of day in a string. */
  private Diagnostic asTemporal(Diagnostic found, Expression value, Operand other) {
    String written = model.text(value.span());
    String string =
        value instanceof Expression.Constant literal && literal.value() instanceof Value.Str text
            ? text.value()
            : "";
    String meant;
    if (value instanceof Expression.Call && Temporals.parseDateOrDateTime(written) != null) {
      meant =
          (other.types().contains(ValueType.STRING) ? "" : "DATE ")
              + LiteralAdvice.GQL.string(written);
    } else if (other.types().contains(ValueType.TIME) && Temporals.parseTime(string) != null) {
      meant = "TIME " + written;

    } else {
      return found;
    }
    return Suggestions.instead(found, value.span(), meant);
  }
}
