package org.hashdl.syntax.datalog;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.plan.Builtin;
import org.hashdl.source.Span;
import org.hashdl.syntax.Trees;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** An expression. Parentheses leave no trace in the tree. */
public sealed interface Term {
  Span span();

  default List<Term> operands() {
    return List.of();
  }

  /** This and all that is inside it, parents first. */
  default List<Term> flattened() {
    return Trees.flatten(this, Term::operands);
  }

  /** The occurrences of variables in source order, without {@code _}. */
  default List<Variable> variables() {
    return variablesOf(List.of(this));
  }

  static List<Variable> variablesOf(List<Term> terms) {
    List<Variable> variables = new ArrayList<>();
    collectVariables(terms, variables);
    return variables;
  }

  private static void collectVariables(List<Term> terms, List<Variable> into) {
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
  record Variable(String name, Span span) implements Term {
    /** Whether it is {@code _}, a fresh variable each time. */
    public boolean isAnonymous() {
      return name.equals("_");
    }
  }

  /** A number, with its sign if it has one, a string or a truth value. */
  record Constant(Value value, Span span) implements Term {}

  /** {@code $name}; the name has no {@code $}. */
  record Parameter(String name, Span span) implements Term {}

  /** {@code owner.key}. */
  record Property(Term owner, Name key, Span span) implements Term {
    @Override
    public List<Term> operands() {
      return List.of(owner);
    }
  }

  /** A function call; {@link #function} is null for an unknown name. */
  record Call(Name name, List<Term> operands, Span span) implements Term {
    public @Nullable Function function() {
      return Function.byId(name.text());
    }
  }

  /** Unary minus. */
  record Negate(Term operand, Span span) implements Term {
    @Override
    public List<Term> operands() {
      return List.of(operand);
    }
  }

  /** The operator is one of ADD, SUBTRACT, MULTIPLY, DIVIDE and MODULO. */
  record Arithmetic(Term left, Builtin operator, Term right, Span span) implements Term {
    @Override
    public List<Term> operands() {
      return List.of(left, right);
    }
  }
}
