package org.hashdl.syntax.gql.ast;

import java.util.List;
import java.util.stream.Stream;
import org.hashdl.plan.Expr;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Trees;
import org.hashdl.value.DataType;
import org.hashdl.value.Value;

/**
 * An expression. Sugar is gone: a simple {@code CASE} is a {@link Let} around a searched one,
 * {@code IS NOT …} is {@link Not}, and operators and special syntaxes are {@link Call}s.
 * Parentheses leave no node.
 */
public sealed interface Expression {
  Span span();

  /** The expressions directly inside it; not those of a subquery. */
  default List<Expression> operands() {
    return List.of();
  }

  /** This and all that is inside it, outermost first; not what is inside subqueries. */
  default List<Expression> flattened() {
    return Trees.flatten(this, Expression::operands);
  }

  /** An expression with one operand. */
  sealed interface Unary extends Expression {
    Expression operand();

    @Override
    default List<Expression> operands() {
      return List.of(operand());
    }
  }

  /** A literal of any kind, decoded. */
  record Constant(Value value, Span span) implements Expression {}

  /** A variable, or in a sort key a column. */
  record Variable(Name name) implements Expression {
    @Override
    public Span span() {
      return name.span();
    }
  }

  /** {@code $name}. */
  record Parameter(String name, Span span) implements Expression {}

  /**
   * {@code owner.key}.
   *
   * @param endOfEdge whether it is an unquoted {@code .source} or {@code .destination} after
   *     {@code @} or in a {@code CREATE} clause: the end of an edge, and a property of anything
   *     else
   */
  record Property(Expression owner, Name key, boolean endOfEdge, Span span) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(owner);
    }
  }

  /** {@code owner@variable}. */
  record Origin(Expression owner, Name variable, Span span) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(owner);
    }
  }

  /**
   * A function or an operator.
   *
   * @param name where its name or symbol stands
   */
  record Call(GqlFunction function, List<Expression> operands, Span name, Span span)
      implements Expression {}

  /** An aggregate, over rows or over a group variable; {@code count(*)} has no operands. */
  record Aggregate(
      GqlFunction function, boolean distinct, List<Expression> operands, Span name, Span span)
      implements Expression {}

  /** A call of a name that is no function, which the checker reports. */
  record UnknownCall(Name name, List<Expression> operands, Span span) implements Expression {}

  /** A comparison. */
  record Compare(Expr.Comparator operator, Expression left, Expression right, Span span)
      implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(left, right);
    }
  }

  /** Conjunction. */
  record And(List<Expression> operands, Span span) implements Expression {}

  /** Disjunction. */
  record Or(List<Expression> operands, Span span) implements Expression {}

  /** Negation. */
  record Not(Expression operand, Span span) implements Unary {}

  /** A searched {@code CASE}; without {@code ELSE}, {@code otherwise} is the null literal. */
  record Case(List<When> branches, Expression otherwise, Span span) implements Expression {
    @Override
    public List<Expression> operands() {
      return Stream.concat(
              branches.stream().flatMap(when -> Stream.of(when.condition(), when.result())),
              Stream.of(otherwise))
          .toList();
    }
  }

  /** A branch of a {@link Case}. */
  record When(Expression condition, Expression result) {}

  /** {@code CAST(operand AS type)}. */
  record Cast(Expression operand, DataType type, Span span) implements Unary {}

  /** {@code operand IS TYPED type}. */
  record IsTyped(Expression operand, DataType type, Span span) implements Unary {}

  /** {@code operand IS LABELED labels}, or {@code operand:labels}. */
  record IsLabeled(Expression operand, Labels labels, Span span) implements Unary {}

  /** A record. */
  record RecordOf(List<Field> fields, Span span) implements Expression {
    @Override
    public List<Expression> operands() {
      return Field.values(fields);
    }
  }

  /** {@code LET … IN body END}. Each binding sees those before it. */
  record Let(List<Field> bindings, Expression body, Span span) implements Expression {
    @Override
    public List<Expression> operands() {
      return Stream.concat(Field.values(bindings).stream(), Stream.of(body)).toList();
    }
  }

  /** {@code EXISTS}; a bare pattern is a query of one {@code MATCH}, without {@code RETURN}. */
  record Exists(Query query, Span span) implements Expression {}

  /** {@code VALUE { query }}, whose query has one column. */
  record Scalar(Query query, Span span) implements Expression {}

  /** Text with an error, with the expressions that could be read in it. It is never run. */
  record Invalid(List<Expression> operands, Span span) implements Expression {}
}
