package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.Tuning;

/** Picks the shortest matches between one pair of ends, one length after another. */
final class ShortestSelector {
  /**
   * How many lengths are tried under a restrictor before asking whether there is any match left.
   */
  private static final int HOPEFUL_LENGTHS = 3;

  private final boolean anyWillDo;
  private final PathQuery.Selector selector;
  private final boolean restricted;
  private final int maxEdges;
  private final int hopefulLengths;
  private final PathEnumerator enumerator;
  private long paths;
  private boolean stopped;

  ShortestSelector(PathQuery query, PathEnumerator enumerator, Tuning tuning) {
    hopefulLengths = tuning.threshold(HOPEFUL_LENGTHS, 1);
    anyWillDo = query.asksOnlyWhetherThereIsAPath();
    selector = anyWillDo ? PathQuery.Selector.ANY_SHORTEST : query.selector();
    restricted = query.restrictor() != Restrictor.WALK;
    maxEdges = query.maxEdges();
    this.enumerator = enumerator;
  }

  /**
   * Calls {@code next} at each selected match, until it returns false.
   *
   * @param fewest the edges of the shortest walk
   * @param walks those of up to some number of edges
   */
  boolean select(int fewest, IntFunction<DeterminizedProduct> walks, BooleanSupplier next) {
    paths = 0;
    stopped = false;
    BooleanSupplier counted =
        () -> {
          paths++;
          stopped = !next.getAsBoolean();
          return !stopped && (countsGroups() || paths < selector.count());
        };
    long groups = 0;
    int longest = maxEdges;
    DeterminizedProduct determinized = walks.apply(fewest);
    for (int length = fewest; length <= longest; length++) {
      if (restricted && length == fewest + hopefulLengths) {
        determinized = walks.apply(maxEdges);
        if (anyWillDo) {
          enumerator.enumerate(determinized, 0, maxEdges, counted);
          break;
        }
        longest = longestNeeded(determinized);
      } else if (length > fewest && !determinized.trimmed.isWhole()) {
        determinized = walks.apply(length);
      }
      long before = paths;
      // The shortest walks are all of one length, and their edges need not be visible.
      boolean wantsMore =
          enumerator.enumerate(determinized, length == fewest ? 0 : length, length, counted);
      groups += paths > before ? 1 : 0;
      boolean exhausted = determinized.trimmed.isWhole() && !enumerator.wasCutShort();
      if (!wantsMore || exhausted || (countsGroups() && groups == selector.count())) {
        break;
      }
    }
    return !stopped;
  }

  /** Under a restrictor there may be no more matches, which is found out faster without a bound. */
  private int longestNeeded(DeterminizedProduct determinized) {
    IntList lengths = new IntArrayList();
    enumerator.enumerate(
        determinized,
        0,
        maxEdges,
        () -> {
          if (!countsGroups() || !lengths.contains(enumerator.edges())) {
            lengths.add(enumerator.edges());
          }
          return lengths.size() < selector.count();
        });
    return lengths.intStream().max().orElse(0);
  }

  private boolean countsGroups() {
    return selector.kind() == PathQuery.Selector.Kind.SHORTEST_GROUPS;
  }
}
