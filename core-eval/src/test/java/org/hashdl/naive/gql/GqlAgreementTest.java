package org.hashdl.naive.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Tuning;
import org.junit.jupiter.api.Test;

/**
 * The engine under several tunings against the naive evaluator, on seeded random files and graphs.
 * {@code -Dhashdl.rounds=N} runs N times as many, {@code -Dhashdl.seed=S} gives the first seed, and
 * {@code -Dhashdl.cases=N} the exact number.
 */
class GqlAgreementTest {
  private static final int CASES =
      Integer.getInteger("hashdl.cases", 1500 * Integer.getInteger("hashdl.rounds", 1));
  private static final long FIRST_SEED = Long.getLong("hashdl.seed", 0);

  /** So many disagreements are shrunk and shown; of the others, only the seeds. */
  private static final int SHOWN = Integer.getInteger("hashdl.shown", 5);

  @Test
  void randomFilesAgree() {
    Map<String, Integer> counts = new TreeMap<>();
    List<Long> disagreeing = new ArrayList<>();
    long queries = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
      Trial.Result result = tryOut(seed);
      outcomes(result).forEach(outcome -> counts.merge(outcome, 1, Integer::sum));
      if (result instanceof Trial.Agreed agreed) {
        queries += agreed.queries();
      } else if (result instanceof Trial.Disagreed disagreed) {
        disagreeing.add(seed);
        if (disagreeing.size() <= SHOWN) {
          System.out.println("seed " + seed + ": " + shrunk(Case.of(seed), disagreed));
        }
      }
    }
    counts.forEach((outcome, count) -> System.out.printf("%9d %s%n", count, outcome));
    System.out.printf("%9d queries agree, in %d files tried%n", queries, CASES);
    assertThat(disagreeing).as("the seeds that disagree").isEmpty();
    if (CASES >= 1000) {
      assertThat(counts.get("compared")).isGreaterThan(CASES / 10 * 8);
      assertThat(counts.get("compared, with rows")).isGreaterThan(CASES / 2);
    }
  }

  private static Trial.Result tryOut(long seed) {
    Case tried = Case.of(seed);
    try {
      return Trial.run(tried, Trial.tunings(seed));
    } catch (RuntimeException crash) {
      throw new AssertionError("seed " + seed + ": " + tried.text(), crash);
    }
  }

  private static List<String> outcomes(Trial.Result result) {
    if (result instanceof Trial.Agreed agreed) {
      return agreed.error() != null
          ? List.of("compared up to the error " + agreed.error().id())
          : agreed.hasRows() ? List.of("compared", "compared, with rows") : List.of("compared");
    }
    return List.of(
        result instanceof Trial.Skipped skipped
            ? "skipped: " + skipped.why()
            : "disagreeing: " + ((Trial.Disagreed) result).kind());
  }

  private static String shrunk(Case tried, Trial.Disagreed first) {
    List<Tuning> tuning = List.of(first.tuning());
    Case small =
        new Shrinker(
                smaller ->
                    Trial.run(smaller, tuning) instanceof Trial.Disagreed still
                        && still.kind().equals(first.kind()))
            .shrink(tried);
    Trial.Disagreed last = (Trial.Disagreed) Trial.run(small, tuning);
    return "%s with %s%n%s%n%sright: %s%nfound: %s%n"
        .formatted(
            last.kind(),
            describe(first.tuning()),
            small.text(),
            small.sample(),
            last.right(),
            last.found());
  }

  private static String describe(Tuning tuning) {
    Set<Optimization> off = EnumSet.allOf(Optimization.class);
    off.removeAll(tuning.enabled());
    String optimizations =
        off.isEmpty()
            ? "all optimizations"
            : tuning.enabled().isEmpty() ? "no optimizations" : "all but " + off;
    return optimizations + (tuning.lowThresholds() ? " and low thresholds" : "");
  }
}
