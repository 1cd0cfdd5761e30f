package org.hashdl.engine.path.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.plan.KeyRange;

/** Finds keys that rise, or fall, from each edge of a path to the next. */
final class Progress {
  private Progress() {}

  /** Whether a key never falls along a path or, if not {@code rising}, never rises. */
  static boolean isSteady(Product product, String key, boolean rising) {
    BitSet afterAnEdge = new BitSet();
    product.arrivals.stream()
        .filter(arrival -> arrival.number >= product.fromNode.length && arrival.next >= 0)
        .forEach(arrival -> afterAnEdge.set(arrival.next));
    return afterAnEdge.stream()
        .mapToObj(state -> product.steps[state])
        .flatMap(Arrays::stream)
        .allMatch(
            step ->
                step.range != null
                    && step.range.limits.key().equals(key)
                    && !step.range.keys.areText()
                    && limitsByPrevious(product, step).anyMatch(limit -> limit.upper() != rising));
  }

  /** Whether every cycle of some arrivals makes one key strictly rise, or strictly fall. */
  static boolean isStrict(Product product, Predicate<EdgeAutomaton.Outcome> taken) {
    int[] longest = product.automaton.longest(taken);
    Set<List<Object>> orders = new HashSet<>();
    for (int state = 0; state < longest.length; state++) {
      for (Product.Step step : product.steps[state]) {
        if (longest[state] == EdgeAutomaton.ENDLESS && isOnCycle(product, step, taken)) {
          Optional<KeyRange.Limit> strict =
              limitsByPrevious(product, step).filter(KeyRange.Limit::strict).findFirst();
          if (step.range == null || strict.isEmpty()) {
            return false;
          }
          orders.add(List.of(step.range.limits.key(), strict.get().upper()));
        }
      }
    }
    return orders.size() <= 1;
  }

  private static boolean isOnCycle(
      Product product, Product.Step step, Predicate<EdgeAutomaton.Outcome> taken) {
    return step.move.outcomes().stream()
        .anyMatch(
            outcome ->
                !outcome.ends()
                    && taken.test(outcome)
                    && product.automaton.reachable(outcome.next(), taken).get(step.state));
  }

  /** The limits of a step that are the same key of the edge before. */
  static Stream<KeyRange.Limit> limitsByPrevious(Product product, Product.Step step) {
    EdgeRange range = step.range;
    return range == null
        ? Stream.empty()
        : range.limits.limits().stream()
            .filter(
                limit -> {
                  String peer = range.peerOf(limit);
                  return peer != null && product.automaton.holdsPreviousEdge(step.state, peer);
                });
  }
}
