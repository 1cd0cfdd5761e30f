package org.hashdl.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the variables that are better waited for than guessed. In {@code e in z, src(e, n)},
 * listing all {@code e} or {@code n} before {@code z} is known would multiply the table for
 * nothing.
 */
public final class SuppliedVariables {
  private SuppliedVariables() {}

  /** The unbound variables that are joined with one which a conjunct supplies from elsewhere. */
  public static Set<String> of(List<Conjunct> conjuncts, Predicate<String> isBound) {
    Map<String, List<Conjunct>> joiners = new HashMap<>();
    for (Conjunct conjunct : conjuncts) {
      for (String variable : conjunct.joins()) {
        joiners.computeIfAbsent(variable, v -> new ArrayList<>()).add(conjunct);
      }
    }
    Set<String> awaited = new HashSet<>();
    for (Conjunct conjunct : conjuncts) {
      conjunct
          .supplies()
          .forEach(
              (variable, sources) -> {
                Set<String> component = component(variable, joiners, isBound);
                if (!sources.stream().allMatch(isBound)
                    && Collections.disjoint(component, sources)) {
                  awaited.addAll(component);
                }
              });
    }
    return awaited;
  }

  private static Set<String> component(
      String start, Map<String, List<Conjunct>> joiners, Predicate<String> isBound) {
    Set<String> component = new HashSet<>();
    Deque<String> reached = new ArrayDeque<>(List.of(start));
    while (!reached.isEmpty()) {
      String variable = reached.pop();
      if (!isBound.test(variable) && component.add(variable)) {
        joiners
            .getOrDefault(variable, List.of())
            .forEach(conjunct -> reached.addAll(conjunct.joins()));
      }
    }
    return component;
  }
}
