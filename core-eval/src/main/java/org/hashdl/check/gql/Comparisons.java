package org.hashdl.check.gql;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.Literals;
import org.hashdl.check.Nearest;
import org.hashdl.check.Operand;
import org.hashdl.check.SchemaChecks;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.Expr;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.GqlFunction;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/**
 * {@code incomparable}: in a comparison, a property map, {@code IN}, {@code CASE} or {@code
 * nullif}.
 */
final class Comparisons {
  private static final Set<ValueType> DAYS = EnumSet.of(ValueType.DATE, ValueType.DATETIME);

  private final Facts facts;

  /** The values that have been reported as being of the wrong type. */
  private final Set<Span> mismatches = new HashSet<>();

  private Comparisons(Facts facts) {
    this.facts = facts;
    for (Diagnostic found : facts.diagnostics) {
      if (found.code() == Code.TYPE_MISMATCH) {
        mismatches.add(found.location().span());
      }
    }
  }

  static void check(Facts facts) {
    Comparisons check = new Comparisons(facts);
    for (Facts.KeyTest test : facts.keyTests) {
      Operand key = new Operand(facts.source.at(test.key().span()), test.stored().types());
      check.compare(key, test.value()).ifPresent(facts::warn);
    }
    facts.expressions.forEach(expression -> check.of(expression).ifPresent(facts::warn));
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
        || !(compare.right() instanceof Expression.Literal none && none.value().equals(Value.NULL))
        || !facts.source.text(none.span()).equalsIgnoreCase("null")
        || !(left instanceof Expression.Property
            || (left instanceof Expression.Variable variable && !variable.name().isSynthetic()))) {
      return Optional.empty();
    }
    String test = facts.source.text(left.span()) + (equal ? " IS NULL" : " IS NOT NULL");
    return Optional.of(
        Nearest.suggest(
            facts.at(Code.INCOMPARABLE, compare.span(), "a comparison with `NULL` is never true"),
            test));
  }

  private Optional<Diagnostic> pair(Expression left, Expression right) {
    boolean inCase = left.span().start() == left.span().end();
    return compare(facts.operand(left), right)
        .or(() -> malformedDay(left, facts.operand(right)))
        .map(found -> inCase ? Findings.moved(found, right.span()) : found);
  }

  private Optional<Diagnostic> compare(Operand left, Expression right) {
    if (mismatches.contains(left.at().span()) || mismatches.contains(right.span())) {
      return Optional.empty();
    }
    return SchemaChecks.comparable(left, facts.operand(right), Literals.GQL)
        .map(found -> asTemporal(found, right, left))
        .or(() -> malformedDay(right, left));
  }

  /** Several items of the wrong type are one mistake, with one fix. */
  private Optional<Diagnostic> membership(Expression value, Expression list) {
    if (!(list instanceof Expression.Call literal && literal.function() == GqlFunction.LIST)) {
      Typing items = facts.typeOf(list).items();
      Operand left = facts.operand(value);
      if (!SchemaChecks.areIncomparable(left.types(), items.types())) {
        return Optional.empty();
      }
      String message =
          "%s is %s, but each item of %s is %s"
              .formatted(
                  Wording.code(left.at().text()),
                  facts.typeOf(value).describe(),
                  facts.code(list.span()),
                  items.describe());
      return Optional.of(
          facts
              .at(Code.INCOMPARABLE, left.at().span().through(list.span()), message)
              .withHelp("values of different kinds are never equal and have no order"));
    }
    List<Diagnostic> found =
        literal.operands().stream().flatMap(item -> pair(value, item).stream()).toList();
    // Only a key can show that a list was not meant to be mixed.
    if (found.isEmpty()
        || (found.size() < literal.operands().size() && facts.typeOf(value).certain())) {
      return Optional.empty();
    }
    Diagnostic first = found.get(0);
    if (found.size() == 1 || found.stream().anyMatch(each -> each.fixes().size() != 1)) {
      return Optional.of(first);
    }
    List<Diagnostic.Edit> edits =
        found.stream().flatMap(each -> each.fixes().get(0).edits().stream()).distinct().toList();
    String title = first.fixes().get(0).title() + (edits.size() > 1 ? ", and so on" : "");
    return Optional.of(Findings.refixed(first, title, edits));
  }

  /** A date compares with a string only if that is a date in ISO 8601 form. */
  private Optional<Diagnostic> malformedDay(Expression value, Operand other) {
    if (other.types().isEmpty()
        || !DAYS.containsAll(other.types())
        || !(value instanceof Expression.Literal literal
            && literal.value() instanceof Value.Str text)
        || Temporals.parseDateOrDateTime(text.value()) != null) {
      return Optional.empty();
    }
    Span both =
        value.span().start() < other.at().span().start()
            ? value.span().through(other.at().span())
            : other.at().span().through(value.span());
    return Optional.of(
        facts
            .at(
                Code.INCOMPARABLE,
                both,
                "%s is %s, but %s is a string that is no date"
                    .formatted(
                        Wording.code(other.at().text()),
                        Wording.types(other.types()),
                        facts.code(value.span())))
            .withHelp(
                "write a whole day in ISO 8601 form, such as `'2026-01-31'` or `'2026-01-31T12:30:00'`"));
  }

  /** Advice on a day without quotes, which is a subtraction, and on a time of day in a string. */
  private Diagnostic asTemporal(Diagnostic found, Expression value, Operand other) {
    String written = facts.source.text(value.span());
    String string =
        value instanceof Expression.Literal literal && literal.value() instanceof Value.Str text
            ? text.value()
            : "";
    String meant;
    if (value instanceof Expression.Call && Temporals.parseDateOrDateTime(written) != null) {
      meant =
          (other.types().contains(ValueType.STRING) ? "" : "DATE ") + Literals.GQL.string(written);
    } else if (other.types().contains(ValueType.TIME) && Temporals.parseTime(string) != null) {
      meant = "TIME " + written;

    } else {
      return found;
    }
    return Findings.replacing(found, value.span(), meant);
  }
}
