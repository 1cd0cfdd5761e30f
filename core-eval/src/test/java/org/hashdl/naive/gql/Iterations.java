package org.hashdl.naive.gql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;

/**
 * Repeats the body of a quantifier. Where there may be infinitely many walks, it uses that two
 * matches in the same {@link Partial#state} go on in the same ways.
 *
 * @param once whether marking a place twice counts once
 */
record Iterations(Evaluation run, Function<Partial, List<Partial>> iterate, boolean once) {
  /** A match, and for each state that it has been in, how long its path was then. */
  private record Visit(Partial match, Map<Object, Integer> history) {}

  List<Partial> exactly(List<Partial> matches, int times) {
    for (int i = 0; i < times; i++) {
      matches = next(matches, new HashSet<>());
    }
    return matches;
  }

  /** All matches with up to so many more iterations. */
  List<Partial> upTo(List<Partial> start, int times) {
    Set<Object> seen = new HashSet<>();
    List<Partial> latest = start.stream().filter(match -> isNew(match, seen)).toList();
    List<Partial> all = new ArrayList<>(latest);
    for (int i = 0; i < times && !latest.isEmpty(); i++) {
      latest = next(latest, seen);
      all.addAll(latest);
    }
    return all;
  }

  /**
   * For each state, the matches that fewer than {@code count} groups outrank. No other is selected.
   */
  List<Partial> best(List<Partial> start, int count, Function<Partial, Object> group) {
    Set<Object> seen = new HashSet<>();
    Map<Object, Map<Object, Partial.Rank>> ranks = new HashMap<>();
    Queue<Partial> queue = new PriorityQueue<>(Comparator.comparing(Partial::rank));
    start.stream().filter(match -> isNew(match, seen)).forEach(queue::add);
    List<Partial> all = new ArrayList<>();
    while (!queue.isEmpty()) {
      Partial match = queue.remove();
      Map<Object, Partial.Rank> known =
          ranks.computeIfAbsent(match.state(), state -> new HashMap<>());
      if (known.values().stream().filter(rank -> rank.compareTo(match.rank()) < 0).count()
          < count) {
        known.putIfAbsent(group.apply(match), match.rank());
        all.add(match);
        queue.addAll(next(List.of(match), seen));
      }
    }
    return all;
  }

  /**
   * All matches, except that a state with infinitely many has just one that is endless. A match
   * that comes back to a state can go round that way any number of times.
   */
  List<Partial> representatives(List<Partial> start) {
    Set<Object> seen = new HashSet<>();
    Set<Object> endless = new HashSet<>();
    Queue<Visit> queue = new ArrayDeque<>();
    start.stream().filter(m -> isNew(m, seen)).forEach(m -> queue.add(new Visit(m, Map.of())));
    List<Partial> all = new ArrayList<>();
    while (!queue.isEmpty()) {
      Visit visit = queue.remove();
      Partial match = visit.match().copy();
      Object state = match.state();
      if (!endless.contains(state)) {
        Map<Object, Integer> history = new HashMap<>(visit.history());
        Integer before = history.putIfAbsent(state, match.path.size());
        match.endless |= before != null && before < match.path.size();
        if (match.endless) {
          endless.add(state);
        }
        all.add(match);
        next(List.of(match), seen).forEach(longer -> queue.add(new Visit(longer, history)));
      }
    }
    return all;
  }

  private List<Partial> next(List<Partial> matches, Set<Object> seen) {
    List<Partial> longer = new ArrayList<>();
    for (Partial match : matches) {
      run.step(1 + match.length / 4);
      iterate.apply(match).stream().filter(one -> isNew(one, seen)).forEach(longer::add);
    }
    return longer;
  }

  private boolean isNew(Partial match, Set<Object> seen) {
    return seen.add(List.of(match.annotatedPath(once), match.state(), match.endless, match.paid));
  }
}
