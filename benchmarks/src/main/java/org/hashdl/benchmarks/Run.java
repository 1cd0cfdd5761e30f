package org.hashdl.benchmarks;

import org.jspecify.annotations.Nullable;

/**
 * One run of a query.
 *
 * @param answer null if a limit stopped it
 */
record Run(double millis, @Nullable Answer answer) {
  Answer finished() {
    if (answer == null) {
      throw new IllegalStateException(
          "a limit stopped the query after " + Math.round(millis) + " ms");
    }
    return answer;
  }
}
