package org.hashdl.lower.join;

/**
 * What makes one candidate come before another, cheapest first. It rests on the program alone and
 * not on the graph, so the plan that {@code explain} prints is the one that runs.
 */
public enum CostClass {
  /** Drops rows, or adds one value to each. */
  CHECK,
  /** Adds the few items of a list. */
  UNNEST,
  /** Follows edges from a bound element. */
  NEIGHBOURS,
  /** Looks up rows of a predicate by a value. */
  LOOKUP,
  /** Searches paths from a bound end. */
  SEARCH,
  /** Finds elements by a key's value. */
  SEEK,
  /** Looks up rows of a predicate that has to search all paths first. */
  LOOKUP_IN_FULL_SEARCH,
  /** Computes a value that may fail, and that another conjunct is waiting for. */
  NEEDED_ARITHMETIC,
  /** Lists the finitely many paths between ends that are bound. */
  PATHS,

  // From here on a candidate multiplies the table by something that it is not joined with.
  UNARY_PREDICATE,
  FILTERED_ELEMENTS,
  LABELLED_ELEMENTS,
  /** Lists a predicate's paths from one end, although the other could be bound first. */
  HALF_BOUND_PATHS,
  PREDICATE,
  ELEMENTS,
  SEARCHING_PREDICATE,

  /** Computes a value that may fail, and that only filters and the result read. */
  ARITHMETIC,
  /** Lists paths that may be infinitely many, after all that could rule their ends out. */
  ENDLESS_PATHS;

  /** Whether it starts from nothing that is bound. */
  boolean isProduct() {
    return compareTo(UNARY_PREDICATE) >= 0
        && compareTo(SEARCHING_PREDICATE) <= 0
        && this != HALF_BOUND_PATHS;
  }
}
