package org.hashdl.lower.datalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;

/** Finds which variables the positive literals of a body bind, and how often each occurs. */
final class BodyVariables {
  /** How often atoms and patterns hold each variable. */
  private final Map<String, Integer> occurrences = new HashMap<>();

  /** Those that get a value without a {@code prop} atom listing its keys. */
  private final Set<String> given = new HashSet<>();

  BodyVariables(Body body, Set<String> outer) {
    List<Compare> bindings = new ArrayList<>();
    given.addAll(outer);
    for (Literal literal : body.literals()) {
      if (literal.negated()) {
        continue;
      }
      if (literal.formula() instanceof Compare compare) {
        bindings.add(compare);
      } else if (literal.formula() instanceof Atom atom) {
        for (int column = 0; column < atom.arguments().size(); column++) {
          if (atom.arguments().get(column) instanceof Expression.Variable variable) {
            hold(variable, column != 1 || atom.graphRelation() != GraphRelation.PROP);
          }
        }
      } else {
        literal.formula().variables().forEach(variable -> hold(variable, true));
      }
    }
    for (int before = -1; before < given.size(); ) {
      before = given.size();
      for (Compare compare : bindings) {
        if (compare.operator() == Compare.Operator.EQUAL) {
          give(compare.right(), compare.left());
        }
        if (compare.operator() == Compare.Operator.EQUAL
            || compare.operator() == Compare.Operator.IN) {
          give(compare.left(), compare.right());
        }
      }
    }
  }

  /** Those that an atom or a pattern holds. */
  Set<String> held() {
    return occurrences.keySet();
  }

  /** Whether only one place in one atom holds the variable. */
  boolean occursOnce(String variable) {
    return occurrences.getOrDefault(variable, 0) == 1;
  }

  /** Whether the rest of the body says which key is meant, so that any spelling of it may be. */
  boolean isGivenKey(Expression key) {
    return !(key instanceof Expression.Variable variable) || given.contains(variable.name());
  }

  private void hold(Expression.Variable variable, boolean gives) {
    if (!variable.isAnonymous()) {
      occurrences.merge(variable.name(), 1, Integer::sum);
      if (gives) {
        given.add(variable.name());
      }
    }
  }

  private void give(Expression target, Expression source) {
    if (target instanceof Expression.Variable variable
        && !variable.isAnonymous()
        && given.containsAll(Expression.names(source.variables()))) {
      given.add(variable.name());
    }
  }
}
