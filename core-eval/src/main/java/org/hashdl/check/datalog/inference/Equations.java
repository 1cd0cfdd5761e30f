package org.hashdl.check.datalog.inference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;

/** The positive {@code v = expr} and {@code v in expr} of a body, which can bind {@code v}. */
public final class Equations {
  /** One way to read such a literal. */
  public record Equation(
      Expression.Variable target, Expression source, boolean takesItem, Literal literal) {}

  private final List<Equation> all = new ArrayList<>();
  private final Map<String, List<Equation>> readers = new HashMap<>();

  public Equations(Body body) {
    for (Literal literal : body.literals()) {
      if (!literal.negated() && literal.formula() instanceof Compare compare) {
        if (compare.operator() == Compare.Operator.EQUAL) {
          add(compare.left(), compare.right(), false, literal);
          add(compare.right(), compare.left(), false, literal);
        } else if (compare.operator() == Compare.Operator.IN) {
          add(compare.left(), compare.right(), true, literal);
        }
      }
    }
  }

  private void add(Expression target, Expression source, boolean takesItem, Literal literal) {
    if (target instanceof Expression.Variable variable && !variable.isAnonymous()) {
      Equation equation = new Equation(variable, source, takesItem, literal);
      all.add(equation);
      for (String name : Expression.names(source.variables())) {
        readers.computeIfAbsent(name, n -> new ArrayList<>()).add(equation);
      }
    }
  }

  public List<Equation> all() {
    return all;
  }

  public List<Equation> reading(String name) {
    return readers.getOrDefault(name, List.of());
  }

  /**
   * Binds all that can be bound, starting with some equations.
   *
   * @param bind must add the equation's target to {@code bound}
   */
  public void solve(List<Equation> first, Set<String> bound, Consumer<Equation> bind) {
    Deque<Equation> waiting = new ArrayDeque<>(first);
    while (!waiting.isEmpty()) {
      Equation next = waiting.remove();
      if (!bound.contains(next.target().name())
          && bound.containsAll(Expression.names(next.source().variables()))) {
        bind.accept(next);
        waiting.addAll(reading(next.target().name()));
      }
    }
  }
}
