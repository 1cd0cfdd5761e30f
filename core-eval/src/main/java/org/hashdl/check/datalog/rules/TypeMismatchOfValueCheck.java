package org.hashdl.check.datalog.rules;

import static org.hashdl.value.ValueType.ARRAY;
import static org.hashdl.value.ValueType.DATETIME;
import static org.hashdl.value.ValueType.DURATION;
import static org.hashdl.value.ValueType.INTEGER;
import static org.hashdl.value.ValueType.RECORD;
import static org.hashdl.value.ValueType.STRING;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hashdl.check.LiteralAdvice;
import org.hashdl.check.Operand;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.value.TemporalNormalizer;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/**
 * {@code type-mismatch} for an expression that has no value for the types of its operands. It is
 * only a warning, because those types may come from the graph's current data.
 */
record TypeMismatchOfValueCheck(ClauseModel clause, NameScope variables) {
  private static final String NOT_OVER_ROWS = SingleItemAggregateCheck.NOT_OVER_ROWS;

  static void run(ClauseModel clause) {
    for (ClauseModel.Scoped<Expression> term : clause.terms()) {
      new TypeMismatchOfValueCheck(clause, term.variables())
          .term(term.item())
          .ifPresent(clause::report);
    }
    for (ClauseModel.Regex regex : clause.regexes()) {
      Expression cost = regex.cost();
      if (cost != null) {
        new TypeMismatchOfValueCheck(clause, regex.marks())
            .needs(cost, "`cheapest by` needs a number or a duration", INTEGER, DURATION)
            .ifPresent(clause::report);
      }
    }
    for (ClauseModel.Scoped<Compare> compare : clause.comparisons()) {
      if (compare.item().operator() == Compare.Operator.IN) {
        new TypeMismatchOfValueCheck(clause, compare.variables())
            .needs(compare.item().right(), "the right side of `in` needs a list or an array", ARRAY)
            .map(found -> found.withHelp("compare one value with `=`"))
            .ifPresent(clause::report);
      }
    }
  }

  private Optional<Diagnostic> term(Expression term) {
    if (term instanceof Expression.Arithmetic arithmetic) {
      return NameScope.operation(arithmetic)
          .check(
              clause.at(term.span()),
              operand(arithmetic.left()),
              operand(arithmetic.right()),
              LiteralAdvice.DATALOG);
    }
    if (term instanceof Expression.Negate negate) {
      return needs(negate.operand(), "`-` needs a number or a duration", INTEGER, DURATION);
    }
    if (term instanceof Expression.Call call && call.operands().size() == 1) {
      DatalogFunction function = call.function();
      return function == null ? Optional.empty() : call(call, function, call.operands().get(0));
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> call(
      Expression.Call call, DatalogFunction function, Expression argument) {
    String needs = Wording.code(function.id()) + " needs ";
    return switch (function) {
      case ID -> Optional.empty();
      case ABS -> needs(argument, needs + "a number or a duration", INTEGER, DURATION);
      case LOWER, UPPER -> needs(argument, needs + "a string", STRING);
      case LENGTH, FIRST, LAST ->
          needs(argument, needs + "a list or an array", ARRAY)
              .map(found -> found.withHelp(listAdvice(function, argument)));
      case SUM, AVG, MIN, MAX -> aggregate(call, function, argument);
      case DATE, DATETIME ->
          needs(argument, needs + "a string or a date", STRING, DATETIME, RECORD)
              .or(() -> unreadable(argument, false))
              .map(
                  found ->
                      found.withHelp("write it as `\"2026-01-31\"` or `\"2026-01-31T09:30:00\"`"));
      case DURATION ->
          needs(argument, needs + "a string", STRING, DURATION, RECORD)
              .or(() -> unreadable(argument, true))
              .map(
                  found ->
                      found.withHelp(
                          "write `\"PT30M\"` for 30 minutes, or `\"P30D\"` for 30 days"));
    };
  }

  private String listAdvice(DatalogFunction function, Expression argument) {
    if (argument instanceof Expression.Property property
        && variables.typeOf(property.owner()).isList()) {
      String list = clause.text(property.owner().span());
      return "a property of a list is that of its last element: write "
          + Wording.code(function.id() + "(" + list + ")");
    }
    return operand(argument).types().contains(STRING)
        ? "a string is no list of its characters"
        : NOT_OVER_ROWS + "give it a variable that is marked inside a regex";
  }

  private Optional<Diagnostic> aggregate(
      Expression.Call call, DatalogFunction function, Expression argument) {
    String name = Wording.code(function.id());
    if (!(argument instanceof Expression.Property property)) {
      String form = Wording.code(function.id() + "(z.amount)");
      return needs(argument, name + " needs a property of a list, or an array", ARRAY)
          .map(
              found ->
                  found.withHelp(NOT_OVER_ROWS + "mark a list inside a regex, and write " + form));
    }
    Optional<Diagnostic> single =
        new SingleItemAggregateCheck(clause, variables).check(call, name, property);
    return single.isEmpty() && (function == DatalogFunction.SUM || function == DatalogFunction.AVG)
        ? needs(argument, name + " needs numbers or durations", INTEGER, DURATION)
        : single;
  }

  /** A warning unless the term may be of one of these {@link ValueType#family families}. */
  private Optional<Diagnostic> needs(Expression term, String need, ValueType... families) {
    Type type = variables.typeOf(term);
    Set<ValueType> types = type.values().types();
    List<ValueType> wanted = List.of(families);
    return !type.isValue()
            || types.isEmpty()
            || types.stream().anyMatch(each -> wanted.contains(each.family()))
        ? Optional.empty()
        : Optional.of(warning(term, " is " + type.describe() + ", but " + need));
  }

  private Optional<Diagnostic> unreadable(Expression argument, boolean duration) {
    if (!(argument instanceof Expression.Constant constant
        && constant.value() instanceof Value.Str text)) {
      return Optional.empty();
    }
    Value read =
        duration
            ? Temporals.parseDuration(text.value())
            : Temporals.parseDateOrDateTime(TemporalNormalizer.extendedDay(text.value()));
    String noun = duration ? "duration" : "date";
    return read == null || read == Value.NULL
        ? Optional.of(
            warning(argument, " is no " + noun + " in ISO 8601 form, so this has no value"))
        : Optional.empty();
  }

  private Diagnostic warning(Expression term, String predicate) {
    return clause
        .diagnostic(Code.TYPE_MISMATCH, term.span(), clause.code(term.span()) + predicate)
        .withSeverity(Severity.WARNING);
  }

  private Operand operand(Expression term) {
    return new Operand(clause.at(term.span()), variables.typeOf(term).values().types());
  }
}
