package org.hashdl.syntax.gql.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hashdl.plan.Expr;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.syntax.gql.lex.Quoting;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Builds expressions without an operator: calls, constructors, {@code CASE} and subqueries. */
record PrimaryBuilder(AstBuilder in) {
  private static final String CASE_OPERAND = "·case";

  Expression build(GqlParser.PrimaryContext primary) {
    Span span = Tokens.span(primary);
    return switch (Tokens.firstRule(primary)) {
      case GqlParser.RULE_literal -> in.constants.literal(primary.literal());
      case GqlParser.RULE_reference -> new Expression.Variable(in.name(primary.reference()));
      case GqlParser.RULE_functionCall -> call(primary.functionCall(), span);
      case GqlParser.RULE_niladic -> niladic(primary.niladic(), span);
      case GqlParser.RULE_list -> list(primary.list(), span);
      case GqlParser.RULE_caseExpression -> choice(primary.caseExpression(), span);
      case GqlParser.RULE_cast ->
          new Expression.Cast(
              operand(primary.cast().expression()),
              in.types.type(primary.cast().valueType()),
              span);
      case GqlParser.RULE_trim -> trim(primary.trim(), span);
      case GqlParser.RULE_propertyExists -> propertyExists(primary.propertyExists(), span);
      case GqlParser.RULE_letExpression ->
          in.nested(1, primary, () -> let(primary.letExpression(), span));
      case GqlParser.RULE_exists ->
          new Expression.Exists(in.queries.exists(primary.exists()), span);
      case GqlParser.RULE_unsupportedValue -> {
        boolean user = primary.unsupportedValue().SESSION_USER() != null;
        in.unsupported(user ? "`SESSION_USER`" : "a graph or a table as a value", span);
        yield new Expression.Invalid(List.of(), span);
      }
      default -> {
        if (primary.fields() != null) {
          yield new Expression.RecordOf(in.expressions.fields(primary.fields().field()), span);
        }
        if (primary.block() != null) {
          yield new Expression.Scalar(in.queries.block(primary.block()), span);
        }
        yield primary.expression() != null
            ? operand(primary.expression())
            : new Expression.Parameter(in.unquoted(primary.start), span);
      }
    };
  }

  private Expression operand(GqlParser.ExpressionContext expression) {
    return in.expressions.build(expression);
  }

  private Expression let(GqlParser.LetExpressionContext let, Span span) {
    return new Expression.Let(
        in.expressions.bindings(let.binding()), operand(let.expression()), span);
  }

  private Expression call(GqlParser.FunctionCallContext call, Span span) {
    Name name = in.name(call.word());
    List<Expression> operands = new ArrayList<>(in.expressions.all(call.arguments()));
    GqlFunction function = GqlFunction.named(name.text()).orElse(null);
    if (function == null) {
      return new Expression.UnknownCall(name, operands, span);
    }
    String misuse = misuse(call, function);
    if (misuse != null) {
      in.error(span, misuse);
      return new Expression.Invalid(List.of(), span);
    }
    if (function.isAggregate()) {
      return new Expression.Aggregate(
          function, call.DISTINCT() != null, operands, name.span(), span);
    }
    if (function == GqlFunction.NORMALIZE && operands.size() == 1) {
      operands.add(in.expressions.normalForm("NFC", name.span()));
    } else if (function == GqlFunction.NORMALIZE && operands.size() > 1) {
      Span form = operands.get(1).span();
      operands.set(1, in.expressions.normalForm(in.text(form).replace("'", ""), form));
    }
    boolean months = !call.unit().isEmpty() && in.intervals.isYearToMonth(call.unit());
    return new Expression.Call(
        months ? GqlFunction.MONTHS_BETWEEN : function, operands, name.span(), span);
  }

  private static @Nullable String misuse(GqlParser.FunctionCallContext call, GqlFunction function) {
    if (call.STAR() != null && function != GqlFunction.COUNT) {
      return "only `count` takes `*`";
    }
    if (function == GqlFunction.COUNT && call.STAR() == null && call.arguments() == null) {
      return "`count` needs `*` or a value to count";
    }
    if ((call.DISTINCT() != null || call.ALL() != null) && !function.isAggregate()) {
      return "only an aggregate takes `DISTINCT` or `ALL`";
    }
    if (!call.unit().isEmpty() && function != GqlFunction.DURATION_BETWEEN) {
      return "only `duration_between` is followed by units";
    }
    return null;
  }

  private Expression niladic(GqlParser.NiladicContext call, Span span) {
    GqlFunction function =
        switch (call.start.getType()) {
          case GqlLexer.CURRENT_DATE -> GqlFunction.DATE;
          case GqlLexer.CURRENT_TIME -> GqlFunction.ZONED_TIME;
          case GqlLexer.CURRENT_TIMESTAMP -> GqlFunction.ZONED_DATETIME;
          case GqlLexer.LOCAL_TIME -> GqlFunction.LOCAL_TIME;
          default -> GqlFunction.LOCAL_DATETIME;
        };
    if (call.expression() != null && function != GqlFunction.LOCAL_TIME) {
      in.error(
          Tokens.span(call.expression()),
          Quoting.shown(call.start.getText()) + " takes no argument");
      return new Expression.Invalid(List.of(), span);
    }
    List<Expression> operands =
        call.expression() == null ? List.of() : List.of(operand(call.expression()));
    return new Expression.Call(function, operands, Tokens.span(call.start), span);
  }

  private Expression list(GqlParser.ListContext list, Span span) {
    List<Expression> items = in.expressions.all(list.arguments());
    if (list.PATH() != null && items.size() % 2 == 0) {
      in.error(span, "a path lists nodes and edges in turn, from a node to a node");
      return new Expression.Invalid(items, span);
    }
    GqlFunction function = list.PATH() == null ? GqlFunction.LIST : GqlFunction.PATH;
    return new Expression.Call(function, items, Tokens.span(list.start), span);
  }

  private Expression trim(GqlParser.TrimContext trim, Span span) {
    List<Expression> operands =
        new ArrayList<>(trim.expression().stream().map(this::operand).toList());
    if (trim.FROM() != null) {
      Collections.reverse(operands);
    }
    GqlFunction function =
        trim.LEADING() != null
            ? GqlFunction.TRIM_LEADING
            : trim.TRAILING() != null
                ? GqlFunction.TRIM_TRAILING
                : trim.COMMA() != null ? GqlFunction.TRIM : GqlFunction.TRIM_BOTH;
    return new Expression.Call(function, operands, Tokens.span(trim.start), span);
  }

  private Expression propertyExists(GqlParser.PropertyExistsContext test, Span span) {
    var key = test.name() != null ? test.name().start : test.SINGLE_QUOTED().getSymbol();
    List<Expression> operands =
        List.of(
            operand(test.expression()),
            new Expression.Constant(Value.of(in.unquoted(key)), Tokens.span(key)));
    return new Expression.Call(
        GqlFunction.PROPERTY_EXISTS, operands, Tokens.span(test.start), span);
  }

  /** The operand of a simple {@code CASE} gets a variable, so that it stands in the tree once. */
  private Expression choice(GqlParser.CaseExpressionContext choice, Span span) {
    Expression subject = choice.operand == null ? null : operand(choice.operand);
    Name alias = new Name(CASE_OPERAND, new Span(span.start(), span.start()));
    List<Expression.When> branches = new ArrayList<>();
    for (GqlParser.WhenContext when : choice.when()) {
      Expression condition =
          subject == null ? condition(when) : matching(new Expression.Variable(alias), when);
      branches.add(new Expression.When(condition, operand(when.expression())));
    }
    Expression otherwise =
        choice.otherwise == null
            ? new Expression.Constant(Value.NULL, Tokens.span(choice.stop))
            : operand(choice.otherwise);
    Expression searched = new Expression.Case(branches, otherwise, span);
    return subject == null
        ? searched
        : new Expression.Let(List.of(new Field(alias, subject)), searched, span);
  }

  private Expression condition(GqlParser.WhenContext when) {
    GqlParser.WhenOperandContext first = when.whenOperand(0);
    if (when.whenOperand().size() == 1 && first.expression() != null) {
      return operand(first.expression());
    }
    Span span = Tokens.span(first).through(Tokens.span(when.whenOperand(when.COMMA().size())));
    in.error(span, "`WHEN` needs one whole condition, unless a value follows `CASE`");
    return new Expression.Invalid(List.of(), span);
  }

  private Expression matching(Expression subject, GqlParser.WhenContext when) {
    List<Expression> tests = new ArrayList<>();
    for (GqlParser.WhenOperandContext part : when.whenOperand()) {
      Span span = Tokens.span(part);
      tests.add(
          part.test() != null
              ? in.expressions.test(subject, part.test(), span)
              : new Expression.Compare(
                  Expr.Comparator.EQUAL, subject, operand(part.expression()), span));
    }
    return tests.size() == 1 ? tests.get(0) : new Expression.Or(tests, Tokens.span(when));
  }
}
