package org.hashdl.optimizer.join;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hashdl.optimizer.cost.Population;
import org.hashdl.plan.RowStep;

/**
 * A way to run a conjunct next.
 *
 * @param cost for all rows so far
 * @param fanout the rows that it makes of each, with the conditions on its new variables alone
 * @param steps made only for a candidate that is taken
 * @param origins what is known of the variables that it binds
 * @param rest what is left of the conjunct afterwards
 */
record Candidate(
    Rank rank,
    double cost,
    double fanout,
    Supplier<List<RowStep>> steps,
    Map<String, Population> origins,
    List<Access> rest) {

  /** Costs decide only among the candidates of the first rank that has any. */
  enum Rank {
    /** Drops rows, or adds one value to each. */
    CHECK,
    /** The same by a subquery. */
    COSTLY_CHECK,
    ORDINARY,
    /** Lists paths, possibly without end, although another of their ends could be bound first. */
    HALF_BOUND_PATHS,
    /** Computes a value that may fail, and that only filters and the result read. */
    ARITHMETIC,
    /** Lists paths that may be infinitely many, after all that could rule their ends out. */
    ENDLESS_PATHS,
    /** Lists all values of a variable that another conjunct is going to supply. */
    GUESS
  }

  /** For a conjunct that other steps have made sure of. */
  static final Candidate NOTHING = new Candidate(Rank.CHECK, 0, 1, List::of, Map.of(), List.of());

  static Candidate of(Rank rank, double cost, double fanout, RowStep... steps) {
    return new Candidate(rank, cost, fanout, () -> List.of(steps), Map.of(), List.of());
  }

  Candidate binding(Map<String, Population> bound) {
    return new Candidate(rank, cost, fanout, steps, bound, rest);
  }

  Candidate leaving(Access remainder) {
    return new Candidate(rank, cost, fanout, steps, origins, List.of(remainder));
  }
}
