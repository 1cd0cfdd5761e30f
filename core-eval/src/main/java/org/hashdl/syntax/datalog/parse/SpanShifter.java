package org.hashdl.syntax.datalog.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Formula;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.jspecify.annotations.Nullable;

/** Copies trees with their spans moved after an edit, which is far cheaper than parsing again. */
record SpanShifter(int distance) {
  List<Body> bodies(List<Body> bodies) {
    return all(bodies, body -> new Body(all(body.literals(), this::literal), span(body.span())));
  }

  Atom atom(Atom atom) {
    return new Atom(
        atom.hashed(), name(atom.name()), all(atom.arguments(), this::term), span(atom.span()));
  }

  private Literal literal(Literal literal) {
    return new Literal(literal.negated(), formula(literal.formula()), span(literal.span()));
  }

  private Formula formula(Formula formula) {
    if (formula instanceof Atom atom) {
      return atom(atom);
    }
    if (formula instanceof Compare compare) {
      return compare(compare);
    }
    PathPattern pattern = (PathPattern) formula;
    PathPattern.Mode mode = pattern.mode();
    Expression cost = mode.cost();
    return new PathPattern(
        new PathPattern.Mode(
            mode.selector(),
            cost == null ? null : term(cost),
            mode.restrictor(),
            span(mode.span())),
        boundary(pattern.start()),
        regex(pattern.regex()),
        boundary(pattern.end()),
        span(pattern.span()));
  }

  private PathPattern.Boundary boundary(PathPattern.Boundary end) {
    return new PathPattern.Boundary(
        end.kind(), variable(end.variable()), labels(end.labels()), span(end.span()));
  }

  private PathExpr regex(PathExpr regex) {
    Span span = span(regex.span());
    if (regex instanceof PathExpr.Element step) {
      return new PathExpr.Element(
          step.kind(), step.backward(), variable(step.mark()), labels(step.labels()), span);
    }
    if (regex instanceof PathExpr.Sequence) {
      return new PathExpr.Sequence(all(regex.parts(), this::regex), span);
    }
    if (regex instanceof PathExpr.Union) {
      return new PathExpr.Union(all(regex.parts(), this::regex), span);
    }
    if (regex instanceof PathExpr.Repeat repeat) {
      return new PathExpr.Repeat(
          regex(repeat.body()), repeat.min(), repeat.max(), span(repeat.quantifier()), span);
    }
    if (regex instanceof PathExpr.Empty) {
      return new PathExpr.Empty(span);
    }
    return new PathExpr.Test(condition(((PathExpr.Test) regex).condition()), span);
  }

  private Condition condition(Condition condition) {
    if (condition instanceof Compare compare) {
      return compare(compare);
    }
    Span span = span(condition.span());
    if (condition instanceof Condition.And) {
      return new Condition.And(all(condition.operands(), this::condition), span);
    }
    if (condition instanceof Condition.Or) {
      return new Condition.Or(all(condition.operands(), this::condition), span);
    }
    if (condition instanceof Condition.Not not) {
      return new Condition.Not(condition(not.operand()), span);
    }
    Condition.Exists exists = (Condition.Exists) condition;
    return new Condition.Exists(regex(exists.regex()), span(exists.keyword()), span);
  }

  private Compare compare(Compare compare) {
    return new Compare(
        term(compare.left()), compare.operator(), term(compare.right()), span(compare.span()));
  }

  private Expression term(Expression term) {
    Span span = span(term.span());
    if (term instanceof Expression.Variable variable) {
      return new Expression.Variable(variable.name(), span);
    }
    if (term instanceof Expression.Constant constant) {
      return new Expression.Constant(constant.value(), span);
    }
    if (term instanceof Expression.Property property) {
      return new Expression.Property(term(property.owner()), name(property.key()), span);
    }
    if (term instanceof Expression.Parameter parameter) {
      return new Expression.Parameter(parameter.name(), span);
    }
    if (term instanceof Expression.Call call) {
      return new Expression.Call(name(call.name()), all(call.operands(), this::term), span);
    }
    if (term instanceof Expression.Negate negate) {
      return new Expression.Negate(term(negate.operand()), span);
    }
    Expression.Arithmetic sum = (Expression.Arithmetic) term;
    return new Expression.Arithmetic(term(sum.left()), sum.operator(), term(sum.right()), span);
  }

  private Expression.@Nullable Variable variable(Expression.@Nullable Variable variable) {
    return variable == null
        ? null
        : new Expression.Variable(variable.name(), span(variable.span()));
  }

  private Labels labels(Labels labels) {
    return labels.names().isEmpty()
        ? labels
        : new Labels(labels.filter(), all(labels.names(), this::name));
  }

  private Name name(Name name) {
    return new Name(name.text(), span(name.span()));
  }

  private Span span(Span span) {
    return new Span(span.start() + distance, span.end() + distance);
  }

  private static <T> List<T> all(List<T> parts, UnaryOperator<T> move) {
    if (parts.size() == 1) {
      return List.of(move.apply(parts.get(0)));
    }
    List<T> moved = new ArrayList<>(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      moved.add(move.apply(parts.get(i)));
    }
    return Collections.unmodifiableList(moved);
  }
}
