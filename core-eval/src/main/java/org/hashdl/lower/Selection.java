package org.hashdl.lower;

import java.util.List;
import org.hashdl.check.Statement;

/** Which results of a program are asked for. */
public sealed interface Selection {
  /** Every query; with none, the final graph's summary, or else the last predicate's rows. */
  record Everything() implements Selection {}

  /** No rows: only the final graph, as for a program that is another's input. */
  record GraphOnly() implements Selection {}

  /** One statement. */
  record One(Statement statement) implements Selection {}

  /** The rows of these predicates, each {@code A} or {@code #A}, in place of the queries. */
  record Predicates(List<String> names) implements Selection {}
}
