package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Restrictor;

/** Picks the shortest matches between one pair of ends. */
final class Selection {
  private final PathQuery.Selector selector;
  private final boolean restricted;
  private final int maxEdges;
  private final Speller speller;
  private long paths;
  private boolean stopped;

  Selection(PathQuery.Selector selector, Restrictor restrictor, int maxEdges, Speller speller) {
    this.selector = selector;
    this.restricted = restrictor != Restrictor.WALK;
    this.maxEdges = maxEdges;
    this.speller = speller;
  }

  /**
   * Calls {@code next} at each selected match, until it returns false.
   *
   * @param shortest the shortest walks
   * @param all all walks, which are looked at only if the shortest do not settle it
   * @param anyWillDo whether it only matters that there is a match
   */
  boolean select(
      Supplier<Letters> shortest, Supplier<Letters> all, boolean anyWillDo, BooleanSupplier next) {
    paths = 0;
    stopped = false;
    BooleanSupplier counted =
        () -> {
          paths++;
          stopped = !next.getAsBoolean();
          return !stopped && (countsGroups() || paths < selector.count());
        };
    Letters nearest = shortest.get();
    boolean wantsMore = speller.spell(nearest, 0, maxEdges, counted);
    long groups = paths > 0 ? 1 : 0;
    if (!wantsMore || (countsGroups() && groups == selector.count())) {
      return !stopped;
    }
    Letters letters = all.get();
    if (anyWillDo) {
      speller.spell(letters, 0, maxEdges, counted);
      return !stopped;
    }
    int longest = restricted ? longestNeeded(letters) : maxEdges;
    for (int length = nearest.root.remainingEdges + 1; length <= longest; length++) {
      long before = paths;
      wantsMore = speller.spell(letters, length, length, counted);
      groups += paths > before ? 1 : 0;
      if (!wantsMore || !speller.wasCutShort() || (countsGroups() && groups == selector.count())) {
        break;
      }
    }
    return !stopped;
  }

  /** Under a restrictor there may be no more matches, which is found out faster without a bound. */
  private int longestNeeded(Letters letters) {
    IntList lengths = new IntArrayList();
    speller.spell(
        letters,
        0,
        maxEdges,
        () -> {
          if (!countsGroups() || !lengths.contains(speller.edges())) {
            lengths.add(speller.edges());
          }
          return lengths.size() < selector.count();
        });
    return lengths.intStream().max().orElse(0);
  }

  private boolean countsGroups() {
    return selector.kind() == PathQuery.Selector.Kind.SHORTEST_GROUPS;
  }
}
