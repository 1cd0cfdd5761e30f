package org.hashdl.plan;

import java.util.EnumSet;
import java.util.List;
import org.hashdl.source.Location;

/**
 * A function of many values. It skips the nulls among them.
 *
 * @param arguments the value, then for a percentile the fraction; none to count rows
 */
public record Aggregation(Kind kind, boolean distinct, List<Expr> arguments, Location location) {
  /** Of no values, a count is 0, a list is empty, and all else is null. */
  public enum Kind {
    COUNT,
    SUM,
    AVG,
    MIN,
    MAX,
    COLLECT_LIST,
    STDDEV_SAMP,
    STDDEV_POP,
    PERCENTILE_CONT,
    PERCENTILE_DISC,
    /** The value, which may be null, that all rows of a group share; an error if they differ. */
    SHARED,
    /** The number of rows, where each stands for as many as its argument says. */
    ROWS
  }

  /** Whether parts of a table can be aggregated apart, and the results merged. */
  public boolean isMergeable() {
    return !distinct
        && EnumSet.of(
                Kind.COUNT,
                Kind.SUM,
                Kind.AVG,
                Kind.MIN,
                Kind.MAX,
                Kind.ROWS,
                Kind.STDDEV_SAMP,
                Kind.STDDEV_POP)
            .contains(kind);
  }

  /** Whether repeating a row can change the result. */
  public boolean countsDuplicates() {
    return !distinct && kind != Kind.MIN && kind != Kind.MAX && kind != Kind.SHARED;
  }
}
