package org.hashdl.syntax.gql.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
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

/**
 * Builds the operators of an expression; {@link PrimaryBuilder} builds what stands between them.
 */
record ExpressionBuilder(AstBuilder in) {
  private static final List<String> NORMAL_FORMS = List.of("NFC", "NFD", "NFKC", "NFKD");

  Expression build(GqlParser.ExpressionContext expression) {
    if (!expression.operators.isEmpty() && expression.XOR().isEmpty()) {
      List<Expression> operands = expression.conjunction().stream().map(this::conjunction).toList();
      return new Expression.Or(operands, Tokens.span(expression));
    }
    return chain(expression.conjunction(), expression.operators, this::conjunction);
  }

  List<Expression> all(GqlParser.@Nullable ArgumentsContext arguments) {
    return arguments == null
        ? List.of()
        : arguments.expression().stream().map(this::build).toList();
  }

  @Nullable Expression where(GqlParser.@Nullable WhereContext where) {
    return where == null ? null : build(where.expression());
  }

  List<Field> fields(List<GqlParser.FieldContext> fields) {
    Set<String> seen = new HashSet<>();
    List<Field> read = new ArrayList<>();
    for (GqlParser.FieldContext field : fields) {
      Name name = in.name(field.name());
      if (!seen.add(name.text())) {
        in.error(name.span(), Quoting.shown(name.text()) + " is given twice");
      }
      read.add(new Field(name, build(field.expression())));
    }
    return read;
  }

  List<Field> bindings(List<GqlParser.BindingContext> bindings) {
    return bindings.stream().map(this::binding).toList();
  }

  private Field binding(GqlParser.BindingContext binding) {
    return binding.valueDefinition() != null
        ? definition(binding.valueDefinition())
        : new Field(in.name(binding.declaration()), build(binding.expression()));
  }

  Field definition(GqlParser.ValueDefinitionContext definition) {
    Expression value = build(definition.expression());
    if (definition.valueType() != null) {
      value = new Expression.Cast(value, in.types.type(definition.valueType()), value.span());
    }
    return new Field(in.name(definition.declaration()), value);
  }

  private Expression conjunction(GqlParser.ConjunctionContext conjunction) {
    List<GqlParser.NegationContext> parts = conjunction.negation();
    return parts.size() == 1
        ? negation(parts.get(0))
        : new Expression.And(parts.stream().map(this::negation).toList(), Tokens.span(conjunction));
  }

  private Expression negation(GqlParser.NegationContext negation) {
    int count = negation.NOT().size();
    Expression result = in.nested(count, negation, () -> predicate(negation.predicate()));
    for (int i = count - 1; i >= 0; i--) {
      result = new Expression.Not(result, from(negation.NOT(i).getSymbol(), negation));
    }
    return result;
  }

  private Expression predicate(GqlParser.PredicateContext predicate) {
    List<GqlParser.TestContext> tests = predicate.test();
    return in.nested(
        tests.size(),
        predicate,
        () -> {
          Expression result = concatenation(predicate.concatenation());
          boolean compared = false;
          for (GqlParser.TestContext test : tests) {
            Span span = from(predicate.start, test);
            result = test(result, test, span);
            if (compared && test.comparator != null) {
              in.error(
                  Tokens.span(test.comparator),
                  "comparisons do not chain",
                  "write `a < b AND b < c`");
              result = new Expression.Invalid(result.operands(), span);
            }
            compared = test.comparator != null;
          }
          return result;
        });
  }

  /** Applies the second half of a predicate, which a simple {@code CASE} has by itself too. */
  Expression test(Expression subject, GqlParser.TestContext test, Span span) {
    if (test.comparator != null) {
      Expression other = concatenation(test.concatenation());
      return new Expression.Compare(comparator(test.comparator), subject, other, span);
    }
    Expression positive;
    if (test.IN() != null) {
      List<Expression> operands = List.of(subject, concatenation(test.concatenation()));
      positive = new Expression.Call(GqlFunction.IN, operands, Tokens.span(test.IN()), span);
    } else if (test.labels() != null) {
      positive = new Expression.IsLabeled(subject, new LabelBuilder(in).build(test.labels()), span);
    } else {
      positive = quality(subject, test.quality(), span);
    }
    return test.NOT() == null ? positive : new Expression.Not(positive, span);
  }

  private Expression quality(Expression subject, GqlParser.QualityContext quality, Span span) {
    if (quality.valueType() != null) {
      return new Expression.IsTyped(subject, in.types.type(quality.valueType()), span);
    }
    if (quality.labels() != null) {
      return new Expression.IsLabeled(subject, new LabelBuilder(in).build(quality.labels()), span);
    }
    Span name = Tokens.span(quality.start);
    List<Expression> operands = new ArrayList<>(List.of(subject));
    if (quality.postfix() != null) {
      operands.add(postfix(quality.postfix()));
    } else if (quality.NORMALIZED() != null) {
      operands.add(normalForm(quality.WORD() == null ? "NFC" : quality.start.getText(), name));
    }
    GqlFunction function =
        switch (quality.start.getType()) {
          case GqlLexer.NULL, GqlLexer.UNKNOWN -> GqlFunction.IS_NULL;
          case GqlLexer.TRUE -> GqlFunction.IS_TRUE;
          case GqlLexer.FALSE -> GqlFunction.IS_FALSE;
          case GqlLexer.DIRECTED -> GqlFunction.IS_DIRECTED;
          case GqlLexer.SOURCE -> GqlFunction.IS_SOURCE;
          case GqlLexer.DESTINATION -> GqlFunction.IS_DESTINATION;
          default -> GqlFunction.IS_NORMALIZED;
        };
    return new Expression.Call(function, operands, name, span);
  }

  Expression normalForm(String word, Span span) {
    String form = word.toUpperCase(Locale.ROOT);
    if (!NORMAL_FORMS.contains(form)) {
      in.error(span, "the normal forms are `NFC`, `NFD`, `NFKC` and `NFKD`");
    }
    return new Expression.Constant(Value.of(form), span);
  }

  private static Expr.Comparator comparator(Token token) {
    return switch (token.getType()) {
      case GqlLexer.EQ -> Expr.Comparator.EQUAL;
      case GqlLexer.NE -> Expr.Comparator.NOT_EQUAL;
      case GqlLexer.LT -> Expr.Comparator.LESS;
      case GqlLexer.LE -> Expr.Comparator.LESS_OR_EQUAL;
      case GqlLexer.GT -> Expr.Comparator.GREATER;
      default -> Expr.Comparator.GREATER_OR_EQUAL;
    };
  }

  private Expression concatenation(GqlParser.ConcatenationContext concatenation) {
    return chain(concatenation.sum(), concatenation.operators, this::sum);
  }

  private Expression sum(GqlParser.SumContext sum) {
    return chain(sum.product(), sum.operators, this::product);
  }

  private Expression product(GqlParser.ProductContext product) {
    return chain(product.signed(), product.operators, this::signed);
  }

  private <C extends ParserRuleContext> Expression chain(
      List<C> parts, List<Token> operators, Function<C, Expression> reader) {
    if (operators.isEmpty()) {
      return reader.apply(parts.get(0));
    }
    List<Expression> operands =
        in.nested(operators.size(), parts.get(0), () -> parts.stream().map(reader).toList());
    Expression result = operands.get(0);
    for (int i = 1; i < parts.size(); i++) {
      Span span = from(parts.get(0).start, parts.get(i));
      Token operator = operators.get(i - 1);
      List<Expression> pair = List.of(result, operands.get(i));
      result =
          operator.getType() == GqlLexer.OR
              ? new Expression.Or(pair, span)
              : new Expression.Call(binary(operator), pair, Tokens.span(operator), span);
    }
    return result;
  }

  private static GqlFunction binary(Token operator) {
    return switch (operator.getType()) {
      case GqlLexer.XOR -> GqlFunction.XOR;
      case GqlLexer.BARS -> GqlFunction.CONCATENATE;
      case GqlLexer.PLUS -> GqlFunction.ADD;
      case GqlLexer.MINUS -> GqlFunction.SUBTRACT;
      case GqlLexer.STAR -> GqlFunction.MULTIPLY;
      case GqlLexer.SLASH -> GqlFunction.DIVIDE;
      default -> GqlFunction.MOD;
    };
  }

  private Expression signed(GqlParser.SignedContext signed) {
    GqlParser.PostfixContext operand = signed.postfix();
    if (signed.signs.isEmpty()) {
      return postfix(operand);
    }
    boolean negative = signed.MINUS().size() % 2 == 1;
    int first = operand.start.getType();
    if ((first == GqlLexer.INTEGER || first == GqlLexer.NUMBER) && operand.access().isEmpty()) {
      return in.constants.number(operand.start, negative, Tokens.span(signed));
    }
    List<Expression> operands = List.of(postfix(operand));
    return negative
        ? new Expression.Call(
            GqlFunction.NEGATE, operands, Tokens.span(signed.start), Tokens.span(signed))
        : operands.get(0);
  }

  private Expression postfix(GqlParser.PostfixContext postfix) {
    List<GqlParser.AccessContext> accesses = postfix.access();
    // A string has no properties, so here double quotes hold a name.
    boolean quotedOwner = !accesses.isEmpty() && postfix.start.getType() == GqlLexer.DOUBLE_QUOTED;
    Expression result =
        quotedOwner
            ? new Expression.Variable(in.name(postfix.primary()))
            : in.nested(
                Math.max(0, accesses.size() - 1),
                postfix,
                () -> new PrimaryBuilder(in).build(postfix.primary()));
    for (GqlParser.AccessContext access : accesses) {
      Span span = from(postfix.start, access);
      if (access.origin() != null) {
        result = new Expression.Origin(result, in.name(access.origin()), span);
      } else {
        int key = access.stop.getType();
        boolean end = key == GqlLexer.SOURCE || key == GqlLexer.DESTINATION;
        boolean endOfEdge = end && (in.inCreate || followsOrigin(result));
        Name name = in.name(access.key());
        result = new Expression.Property(result, name, endOfEdge && isLowerCase(name), span);
      }
    }
    return result;
  }

  /** Keys are case-sensitive, so {@code .Source} stays a property. */
  private static boolean isLowerCase(Name name) {
    return name.text().equals("source") || name.text().equals("destination");
  }

  private static boolean followsOrigin(Expression owner) {
    return owner instanceof Expression.Origin
        || (owner instanceof Expression.Property property && followsOrigin(property.owner()));
  }

  private static Span from(Token first, ParserRuleContext last) {
    return Tokens.span(first).through(Tokens.span(last));
  }
}
