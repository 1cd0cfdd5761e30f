package org.hashdl.engine.function;

import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigDecimal;
import org.hashdl.plan.PathQuery;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

/** The costs of the edges of a cheapest path. */
public final class Costs {
  private Costs() {}

  /**
   * What an edge adds to a second total, which decides between equally cheap paths: for the one
   * with fewer edges, and then as if by lot. A sum is the same from either end, so every search
   * agrees.
   */
  public static long tieBreak(int edge) {
    return (1L << 40) + (HashCommon.murmurHash3(edge + 1) >>> 8);
  }

  /** The sum of two such totals, which stops short of overflow. */
  public static long addTieBreaks(long a, long b) {
    return Math.min(a + b, 1L << 61);
  }

  /** A value that is not null as an amount: a number, or the seconds of an exact duration. */
  public static BigDecimal of(Value value, PathQuery.Cost cost) {
    BigDecimal amount;
    if (value instanceof Value.Int whole) {
      amount = BigDecimal.valueOf(whole.value());
    } else if (value instanceof Value.Real real) {
      amount = new BigDecimal(real.value());
    } else if (value instanceof Value.Duration duration && duration.months() == 0) {
      amount =
          BigDecimal.valueOf(duration.time().toSeconds())
              .add(BigDecimal.valueOf(duration.time().toNanosPart(), 9));
    } else {
      throw ValueError.expected("a number, or a duration without months, as a cost", value)
          .at(cost.location());
    }
    if (amount.signum() < 0) {
      throw ValueError.undefined("a cost cannot be negative, and this is " + ValueText.plain(value))
          .at(cost.location());
    }
    return amount;
  }
}
