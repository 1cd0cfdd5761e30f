package org.hashdl.syntax.datalog.ast;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.plan.Builtin;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Trees;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** An expression. Parentheses leave no trace in the tree. */
public sealed interface Expression {
  Span span();

  default List<Expression> operands() {
    return List.of();
  }

  /** This and all that is inside it, parents first. */
  default List<Expression> flattened() {
    return Trees.flatten(this, Expression::operands);
  }

  /** The occurrences of variables in source order, without {@code _}. */
  default List<Variable> variables() {
    return variablesOf(List.of(this));
  }

  static List<Variable> variablesOf(List<Expression> terms) {
    List<Variable> variables = new ArrayList<>();
    collectVariables(terms, variables);
    return variables;
  }

  private static void collectVariables(List<Expression> terms, List<Variable> into) {
    for (int i = 0; i < terms.size(); i++) {
      if (!(terms.get(i) instanceof Variable variable)) {
        collectVariables(terms.get(i).operands(), into);
      } else if (!variable.isAnonymous()) {
        into.add(variable);
      }
    }
  }

  /** The distinct names, in order. */
  static Set<String> names(List<Variable> variables) {
    Set<String> names = new LinkedHashSet<>();
    variables.forEach(variable -> names.add(variable.name()));
    return names;
  }

  /** One occurrence of a variable. */
  record Variable(String name, Span span) implements Expression {
    /** Whether it is {@code _}, a fresh variable each time. */
    public boolean isAnonymous() {
      return name.equals("_");
    }
  }

  /** A number, with its sign if it has one, a string or a truth value. */
  record Constant(Value value, Span span) implements Expression {}

  /** {@code $name}; the name has no {@code $}. */
  record Parameter(String name, Span span) implements Expression {}

  /** {@code owner.key}. */
  record Property(Expression owner, Name key, Span span) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(owner);
    }
  }

  /** A function call; {@link #function} is null for an unknown name. */
  record Call(Name name, List<Expression> operands, Span span) implements Expression {
    public @Nullable DatalogFunction function() {
      return DatalogFunction.byId(name.text());
    }
  }

  /** Unary minus. */
  record Negate(Expression operand, Span span) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(operand);
    }
  }

  /** The operator is one of ADD, SUBTRACT, MULTIPLY, DIVIDE and MODULO. */
  record Arithmetic(Expression left, Builtin operator, Expression right, Span span)
      implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(left, right);
    }
  }
}
