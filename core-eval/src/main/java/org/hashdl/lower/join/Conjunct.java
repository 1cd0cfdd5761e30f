package org.hashdl.lower.join;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.plan.Expr;
import org.jspecify.annotations.Nullable;

/** One part of a conjunction, such as an atom or a filter, that {@link JoinOrder} has to place. */
public interface Conjunct {
  /** How it could run now, or null if it has to wait. */
  @Nullable Candidate propose(JoinOrder order);

  /** The variables that it can bind from the graph or a predicate, each given the others. */
  default List<String> joins() {
    return List.of();
  }

  /** The variables that it reads, if all it does is test or compute. */
  default Set<String> tests() {
    return Set.of();
  }

  /** What it says is equal, so that an index can serve it. */
  default List<Equality> equalities() {
    return List.of();
  }

  /** The variables that it can give values for, each with those it needs to do so. */
  default Map<String, Set<String>> supplies() {
    return Map.of();
  }

  /** One side of an equation, and the other. */
  record Equality(Expr side, Expr other) {
    static List<Equality> bothWays(Expr left, Expr right) {
      return List.of(new Equality(left, right), new Equality(right, left));
    }
  }
}
