package org.hashdl.plan;

/**
 * The rewrites and fast paths. None may change an answer, so tests switch each off and compare.
 * Without some, a query that has a finite answer runs into infinitely many paths.
 */
public enum Optimization {
  /** Conjuncts run cheapest first, not as they are written. */
  JOIN_ORDER,
  /** Two {@code MATCH} clauses in a row are ordered as one join. */
  JOIN_MERGING,
  /** The only rule of a predicate is ordered as part of its caller. */
  UNFOLDING,
  /** Inequalities on a key narrow a scan, or become a range of a sorted list. */
  RANGE_SCAN,
  /** Values that a sort under a limit does not read are computed after it. */
  LATE_MATERIALIZATION,
  /** Where only measures of paths are read, one path stands for all that are no better. */
  PATH_SUMMARY,
  /** Paths that are only counted are counted without being listed. */
  PATH_COUNT,
  /** A search gives a path up once a later filter cannot hold for it. */
  PATH_BOUND,
  /** Where it does not matter which element a path starts from, one search starts from all. */
  MULTI_SOURCE,
  /** A search for one end gives up where that is too far away. */
  DISTANCE_PRUNING,
  /** A subquery runs once for each combination of the values that it reads. */
  SUBQUERY_CACHE,
  /** The steps after a scan or a search take many rows at a time. */
  BATCHES,

  /** The rows of a long scan are shared out among threads. */
  PARALLELISM,
  /** An equation finds its elements or rows by hashing. */
  INDEX_LOOKUP,
  /** A kind or a label is not checked again when an earlier step has made sure of it. */
  IMPLIED_CHECKS,
  /** A {@code FILTER}, or the condition of a {@code CREATE}, joins the {@code MATCH} before it. */
  FILTER_PUSHDOWN,
  /** A predicate is evaluated only for the elements that its caller has bound. */
  DEMAND_EVALUATION,
  /** Rows that differ only in variables that nothing reads are merged before the next join. */
  EARLY_DISTINCT,
  /** Last steps that bind nothing wanted stop at their first row. */
  SEMI_JOIN,
  /**
   * Where the types rule out equal values of two forms, joins and sets do not wait for a plainer.
   */
  SINGLE_FORM,
  /** A rule that cannot derive a row twice keeps no set of its rows. */
  DISTINCT_ELISION,
  /** Where later clauses cannot tell how often a row occurs, its paths are not enumerated. */
  SET_SEMANTICS,
  /** A path pattern is cut into hops and shorter searches. */
  PATTERN_SPLITTING,
  /** A condition on the length of a path or a list bounds the search. */
  LENGTH_BOUND,
  /** The ends of a pattern are found and joined before its paths are listed. */
  ENDS_FIRST,
  /** An {@code EXISTS} that ends another runs as part of it. */
  EXISTS_FLATTENING,
  /** {@code count(*)} adds up degrees instead of making the last hop's rows. */
  DEGREE_COUNT,
  /** A hop that closes a cycle intersects sets of neighbours. */
  NEIGHBOUR_INTERSECTION,
  /** A sort under a limit keeps only the best rows. */
  TOP_K,
  /** A predicate hands on its rows while it derives them. */
  PREDICATE_STREAMING,
  /** A search from a path's last element uses the reversed automaton. */
  REVERSAL,
  /** A search for ends takes whole edges from adjacency lists, and interprets no instructions. */
  EDGE_AUTOMATON,
  /** A condition between two edges in a row becomes a range of a sorted adjacency list. */
  SORTED_ADJACENCY,
  /** A large search passes over all edges in the order of a key. */
  SWEEP,
  /** Of two search states that differ in one value, only the better is kept. */
  DOMINANCE,
  /** Search states are told apart by the property that conditions read, not by its element. */
  STATE_MERGING,
  /** Expressions work on primitives, and those that are constant are evaluated once. */
  TYPED_EVALUATION,
  /**
   * The outcome of a pattern's condition on one element, and the dead ends of a search, are kept.
   */
  MEMOIZATION,
  /** One shortest path is found by a plain breadth-first search. */
  BREADTH_FIRST_SHORTEST,
  /** Short paths are listed before the rest of the graph is explored. */
  INCREMENTAL_LISTING
}
