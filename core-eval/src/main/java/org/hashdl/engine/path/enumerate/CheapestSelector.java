package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.hashdl.engine.path.enumerate.DeterminizedProduct.State;
import org.hashdl.engine.path.enumerate.PlaceCosts.Total;
import org.hashdl.engine.path.interpret.MarkSets;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.PathQuery;
import org.jspecify.annotations.Nullable;

/**
 * Picks the cheapest matches between one pair of ends, by an A* search over the starts of matches.
 * Its estimate is the cost of the cheapest walk to the end, which is exact without a restrictor.
 */
final class CheapestSelector {
  /**
   * The start of a match.
   *
   * @param identity the same for those that differ only in the marks of costs
   */
  private record Prefix(
      int parent, State state, int edges, int identity, Total paid, Total estimate) {}

  private record Extension(int identity, int element, Map<String, Integer> marks) {}

  /** The prefixes that have this in common can go on in the same ways, if no restrictor applies. */
  private record Position(State state, int edges) {}

  private final PathQuery query;
  private final MarkSets marks;
  private final PlaceCosts costs;
  private final Set<String> costMarks;
  private final RestrictorState repeats;
  private final Graph graph;
  private final Run run;

  CheapestSelector(PathQuery query, MarkSets marks, Scope scope) {
    this.query = query;
    this.marks = marks;
    graph = scope.graph();
    run = scope.run();
    costs = new PlaceCosts(query.selector().costs(), marks, scope);
    costMarks = query.selector().costMarks();
    repeats = new RestrictorState(query.restrictor(), graph);
  }

  /** Gives the matches to the sink, cheapest first. Returns false if that stopped it. */
  boolean select(DeterminizedProduct matches, Predicate<List<State>> sink) {
    return new Search(matches).run(sink);
  }

  private final class Search {
    private final DeterminizedProduct matches;
    private final @Nullable Total[] left;
    private final List<Prefix> prefixes = new ArrayList<>();
    private final IntHeapPriorityQueue queue = new IntHeapPriorityQueue(this::compare);
    private final Map<Extension, Integer> identities = new HashMap<>();
    private final Map<Position, Set<Integer>> expanded = new HashMap<>();

    /** The prefixes that the restrictor has cut off from the end. */
    private final BitSet walledIn = new BitSet();

    private int lastLookAhead;

    Search(DeterminizedProduct matches) {
      this.matches = matches;
      left = costs.leftAfter(matches.trimmed);
    }

    private int compare(int a, int b) {
      int order = prefixes.get(a).estimate.compareTo(prefixes.get(b).estimate);
      return order != 0 ? order : Integer.compare(b, a);
    }

    boolean run(Predicate<List<State>> sink) {
      Set<Integer> given = new HashSet<>();
      prefixes.add(new Prefix(-1, matches.root, 0, 0, Total.ZERO, Total.ZERO));
      queue.enqueue(0);
      while (!queue.isEmpty() && given.size() < query.selector().count()) {
        run.tick();
        int number = queue.dequeueInt();
        Prefix prefix = prefixes.get(number);
        if ((repeats.restricts() && !isAllowed(number)) || !isNeeded(prefix)) {
          continue;
        }
        if (matches.mayEndAt(prefix.state) && given.add(prefix.identity)) {
          List<State> match =
              lineage(number).intStream().mapToObj(i -> prefixes.get(i).state).toList();
          if (!sink.test(match)) {
            return false;
          }
        }
        for (State next : matches.after(prefix.state)) {
          extend(number, next);
        }
      }
      return true;
    }

    /**
     * A walk is needless once as many cheaper ones as are wanted have gone on from its position.
     */
    private boolean isNeeded(Prefix prefix) {
      Position position =
          new Position(prefix.state, query.maxEdges() == PathQuery.UNBOUNDED ? 0 : prefix.edges);
      Set<Integer> earlier = expanded.computeIfAbsent(position, fresh -> new HashSet<>());
      return (repeats.restricts() || earlier.size() < query.selector().count())
          && earlier.add(prefix.identity);
    }

    private void extend(int number, State next) {
      Prefix prefix = prefixes.get(number);
      Total rest =
          next.vertices
              .intStream()
              .mapToObj(vertex -> left[vertex])
              .filter(Objects::nonNull)
              .min(Comparator.naturalOrder())
              .orElse(null);
      if (rest == null || (long) prefix.edges + next.remainingEdges > query.maxEdges()) {
        return;
      }
      Total own = costs.of(next.element, next.marks);
      if (own != null) {
        Extension step =
            new Extension(prefix.identity, next.element, marks.without(next.marks, costMarks));
        int identity = identities.computeIfAbsent(step, fresh -> identities.size() + 1);
        int edges = prefix.edges + (graph.isNode(next.element) ? 0 : 1);
        Total paid = prefix.paid.plus(own);
        prefixes.add(new Prefix(number, next, edges, identity, paid, paid.plus(rest)));
        queue.enqueue(prefixes.size() - 1);
      }
    }

    /**
     * Whether the restrictor allows it. Looking for a way to the end costs as much as the product
     * is large, so that is done only after as much other work.
     */
    private boolean isAllowed(int number) {
      boolean looksAhead =
          prefixes.size() - lastLookAhead
              > run.tuning().threshold(matches.trimmed.forward.count(), 0);
      lastLookAhead = looksAhead ? prefixes.size() : lastLookAhead;
      IntArrayList pushed = new IntArrayList();
      try {
        for (int ancestor : lineage(number)) {
          run.tick();
          State state = prefixes.get(ancestor).state;
          if (walledIn.get(ancestor) || !repeats.push(state.element)) {
            return false;
          }
          pushed.push(state.element);
          if (looksAhead && !repeats.mayFinish(matches.trimmed, state.vertices)) {
            walledIn.set(ancestor);
            return false;
          }
        }
        return true;
      } finally {
        while (!pushed.isEmpty()) {
          repeats.pop(pushed.popInt());
        }
      }
    }

    /** A prefix and those that it extends, shortest first and without the root. */
    private IntList lineage(int number) {
      IntArrayList all = new IntArrayList();
      for (int at = number; at > 0; at = prefixes.get(at).parent) {
        all.add(at);
      }
      Collections.reverse(all);
      return all;
    }
  }
}
