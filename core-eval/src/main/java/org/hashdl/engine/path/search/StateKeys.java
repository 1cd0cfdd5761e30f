package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.hashdl.plan.PathUse;

/**
 * What tells the labels in one state apart, or those at which paths end: the registers, and the
 * measures that can still show in a result.
 */
final class StateKeys {
  final RegisterKeys registers;
  final Tally[] exact;
  final Tally[] ordered;
  private final boolean[] highIsBetter;

  /** The element, then all that must be equal. */
  final long[] key;

  /** Two longs for each value by which labels dominate; lower is better. */
  final long[] scores;

  /** Where the scores have a cost, or -1. One more long then ends them, and breaks its ties. */
  final int costAt;

  private StateKeys(RegisterKeys registers, Map<Tally, PathUse.Goal> goals) {
    this.registers = registers;
    exact =
        goals.keySet().stream()
            .filter(t -> goals.get(t) == PathUse.Goal.EXACT)
            .toArray(Tally[]::new);
    ordered =
        goals.keySet().stream()
            .filter(t -> goals.get(t) != PathUse.Goal.EXACT)
            .toArray(Tally[]::new);
    highIsBetter = new boolean[ordered.length];
    for (int i = 0; i < ordered.length; i++) {
      highIsBetter[i] = goals.get(ordered[i]) == PathUse.Goal.GREATEST;
    }
    int width = Arrays.stream(exact).mapToInt(Tally::width).sum();
    key = new long[1 + registers.exact().length + width + (hasForms() ? 1 : 0)];
    int cost = Arrays.stream(ordered).map(Tally.Cost.class::isInstance).toList().indexOf(true);
    costAt = cost < 0 ? -1 : 2 * (registers.ordered().length + cost);
    scores = new long[2 * (registers.ordered().length + ordered.length) + (cost < 0 ? 0 : 1)];
  }

  /** For each state, and last for the ends. */
  static StateKeys[] of(Product product, Map<Tally, PathUse.Goal> goals, boolean dropsWorse) {
    int states = product.steps.length;
    List<Map<Tally, PathUse.Goal>> byState = new ArrayList<>();
    IntStream.range(0, states).forEach(state -> byState.add(new LinkedHashMap<>()));
    goals.forEach(
        (tally, goal) -> {
          BitSet telling = live(product, tally);
          telling.andNot(fixed(product, tally));
          telling.stream().forEach(state -> byState.get(state).put(tally, goal));
        });
    byState.add(goals);
    StateKeys[] all = new StateKeys[states + 1];
    Arrays.setAll(
        all,
        state ->
            new StateKeys(
                RegisterKeys.of(product, state < states ? state : -1, dropsWorse),
                byState.get(state)));
    return all;
  }

  /** The states from which a path can end before the tally is replaced. */
  private static BitSet live(Product product, Tally tally) {
    BitSet live = new BitSet();
    for (int before = -1; before < live.cardinality(); ) {
      before = live.cardinality();
      for (int state = product.steps.length - 1; state >= 0; state--) {
        for (Product.Step step : product.steps[state]) {
          for (Product.Arrival arrival : step.arrivals) {
            if (!tally.isReplacedBy(arrival) && (arrival.next < 0 || live.get(arrival.next))) {
              live.set(state);
            }
          }
        }
      }
    }
    return live;
  }

  /** The states in which a tally has one value, whichever way they are reached. */
  private static BitSet fixed(Product product, Tally tally) {
    long[] values = new long[product.steps.length];
    Arrays.fill(values, -1);
    BitSet varies = new BitSet();
    IntArrayList waiting = new IntArrayList();
    BiConsumer<Product.Arrival, Integer> follow =
        (arrival, state) -> {
          int next = arrival.next;
          if (next < 0 || varies.get(next)) {
            return;
          }
          int step = tally instanceof Tally.Count count ? count.step(arrival.number) : 0;
          long value = (state < 0 ? 0 : values[state]) + step;
          boolean unknown =
              (state >= 0 && varies.get(state)) || (step == 0 && tally.isChangedBy(arrival));
          if (unknown || values[next] != value) {
            varies.set(next, unknown || values[next] >= 0);
            values[next] = value;
            waiting.add(next);
          }
        };
    product.beginnings().forEach(arrival -> follow.accept(arrival, -1));
    while (!waiting.isEmpty()) {
      int state = waiting.popInt();
      for (Product.Step step : product.steps[state]) {
        Arrays.stream(step.arrivals).forEach(arrival -> follow.accept(arrival, state));
      }
    }
    varies.flip(0, values.length);
    return varies;
  }

  private boolean hasForms() {
    return Arrays.stream(ordered)
        .anyMatch(t -> !(t instanceof Tally.Count || t instanceof Tally.Cost));
  }

  boolean hasTallies() {
    return exact.length + ordered.length > 0;
  }

  /** Fills {@link #key} and {@link #scores} for the registers and the measures of an arrival. */
  void read(int element, int[] carried, long[] row) {
    int at = 0;
    key[at++] = element;
    for (RegisterKeys.Key register : registers.exact()) {
      key[at++] = register.score(carried, 0);
    }
    for (Tally tally : exact) {
      for (int i = 0; i < tally.width(); i++) {
        key[at++] = row[tally.at + i];
      }
    }
    int place = 0;
    for (RegisterKeys.Key register : registers.ordered()) {
      scores[place] = register.score(carried, 0);
      place += 2;
    }
    long forms = 0;
    for (int i = 0; i < ordered.length; i++) {
      Tally tally = ordered[i];
      if (place == costAt) {
        scores[scores.length - 1] = row[tally.at + 2];
      } else {
        forms = 3 * forms + tally.form(row);
      }
      scores[place++] = highIsBetter[i] ? ~row[tally.at] : row[tally.at];
      scores[place++] = highIsBetter[i] ? ~tally.minor(row) : tally.minor(row);
    }
    if (at < key.length) {
      key[at] = forms;
    }
  }
}
