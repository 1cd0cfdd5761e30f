package org.hashdl.naive.gql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Settles what the language leaves open in one evaluation, such as which of two shortest paths is
 * taken. It follows the given picks, takes the first option after them, and notes what it was
 * asked.
 */
final class Choices {
  private final List<Integer> given;
  private final List<Integer> options = new ArrayList<>();
  private boolean complete = true;

  Choices(List<Integer> given) {
    this.given = given;
  }

  /** So many of the candidates, in some order. Those with equal looks are interchangeable. */
  <T> List<T> draw(List<T> candidates, int count, Function<T, ?> look) {
    Map<Object, Deque<T>> alike = new LinkedHashMap<>();
    candidates.forEach(
        one -> alike.computeIfAbsent(look.apply(one), key -> new ArrayDeque<>()).add(one));
    List<Deque<T>> piles = new ArrayList<>(alike.values());
    List<T> drawn = new ArrayList<>();
    while (drawn.size() < count && !piles.isEmpty()) {
      int pile = pick(piles.size());
      drawn.add(piles.get(pile).remove());
      if (piles.get(pile).isEmpty()) {
        piles.remove(pile);
      }
    }
    return drawn;
  }

  /** Notes that something open was settled without asking, so other answers may be right too. */
  void leftOpen() {
    complete = false;
  }

  boolean isComplete() {
    return complete;
  }

  /** The picks that first depart from this evaluation after the given ones. */
  List<List<Integer>> departures(int most) {
    List<List<Integer>> departures = new ArrayList<>();
    for (int at = given.size(); at < options.size(); at++) {
      for (int option = 1; option < options.get(at) && departures.size() < most; option++) {
        List<Integer> picks = new ArrayList<>(given);
        picks.addAll(Collections.nCopies(at - given.size(), 0));
        picks.add(option);
        departures.add(picks);
      }
    }
    return departures;
  }

  private int pick(int among) {
    if (among == 1) {
      return 0;
    }
    options.add(among);
    return options.size() <= given.size() ? given.get(options.size() - 1) : 0;
  }
}
