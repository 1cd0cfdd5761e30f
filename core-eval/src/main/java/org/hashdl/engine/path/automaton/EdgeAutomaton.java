package org.hashdl.engine.path.automaton;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;

/**
 * A register automaton whose moves each take one whole edge, so that a search can loop over
 * adjacency lists and interpret nothing. It exists if registers hold only single elements.
 *
 * @param fromNode how a path can begin at a node, without an edge
 * @param fromEdge how a path can begin on an edge
 * @param reversed whether it reads paths from their end
 * @param dominance what its conditions prefer of the registers
 */
public record EdgeAutomaton(
    List<Outcome> fromNode,
    List<Move> fromEdge,
    List<State> states,
    boolean reversed,
    Dominance dominance) {
  /** During a move, these registers hold the node that it leaves, its edge, and the next node. */
  public static final String TAIL = "·move tail";

  public static final String EDGE = "·move edge";
  public static final String HEAD = "·move head";

  /** A register that is always empty. */
  public static final String NOTHING = "·no element";

  /** What an outcome leads to if the path ends at the head, or on the edge. */
  public static final int ENDS_AT_HEAD = -1;

  public static final int ENDS_AT_EDGE = -2;
  public static final int ENDLESS = Integer.MAX_VALUE;

  /**
   * Where a path stands at a node.
   *
   * @param carried the registers that later conditions read, each with the kind of its element
   * @param uses the bits of {@link Dominance} for what they read of them
   */
  public record State(List<Move> moves, Map<String, ElementKind> carried, BitSet uses) {}

  /**
   * Some edges from a node, and what may follow each.
   *
   * @param guards checks, and labels of the head
   */
  public record Move(
      int directions, LabelFilter labels, List<Instruction> guards, List<Outcome> outcomes) {}

  /**
   * One way to go on at the end of a move.
   *
   * @param edgeMarks sorted; a mark is there as often as it counts
   * @param sources for each register of the next state, the one that it takes its element from
   */
  public record Outcome(
      List<Instruction> guards,
      List<String> edgeMarks,
      List<String> headMarks,
      Map<String, String> sources,
      int next) {
    public boolean ends() {
      return next < 0;
    }

    public int count(String mark) {
      return Collections.frequency(edgeMarks, mark) + Collections.frequency(headMarks, mark);
    }

    public boolean isEmptyPath() {
      return count(ObservedMarks.EMPTY_PATH) > 0;
    }
  }

  /**
   * Whether a guard reads a register that a state carries, and so the way by which it was reached.
   */
  public static boolean readsCarried(Instruction guard) {
    return guard instanceof Instruction.Check check
        && check.reads().stream().anyMatch(read -> isCarried(read.register()));
  }

  public static boolean isCarried(String register) {
    return !Set.of(TAIL, EDGE, HEAD, NOTHING).contains(register);
  }

  public List<Outcome> outcomesOf(int state) {
    return states.get(state).moves().stream().flatMap(move -> move.outcomes().stream()).toList();
  }

  /** Those of all moves and all beginnings. */
  public List<Outcome> outcomes() {
    List<Outcome> all = new ArrayList<>(fromNode);
    fromEdge.forEach(move -> all.addAll(move.outcomes()));
    IntStream.range(0, states.size()).forEach(state -> all.addAll(outcomesOf(state)));
    return all;
  }

  /** Whether a register holds the edge that was taken last, whenever a path is in a state. */
  public boolean holdsPreviousEdge(int state, String register) {
    return outcomes().stream()
        .filter(outcome -> outcome.next() == state)
        .allMatch(outcome -> EDGE.equals(outcome.sources().get(register)));
  }

  /**
   * For each state, the most edges that a path can take from it by some outcomes, or {@link
   * #ENDLESS}.
   */
  public int[] longest(Predicate<Outcome> taken) {
    int[] longest = new int[states.size()];
    Arrays.setAll(longest, state -> -1);
    IntStream.range(0, longest.length).forEach(state -> longest(state, taken, longest));
    return longest;
  }

  private int longest(int state, Predicate<Outcome> taken, int[] known) {
    if (known[state] < 0) {
      known[state] = ENDLESS;
      long most = 0;
      for (Outcome outcome : outcomesOf(state)) {
        if (taken.test(outcome)) {
          most = Math.max(most, 1L + (outcome.ends() ? 0 : longest(outcome.next(), taken, known)));
        }
      }
      known[state] = (int) Math.min(most, ENDLESS);
    }
    return known[state];
  }

  /** The states that some outcomes can lead to from a state, which is among them. */
  public BitSet reachable(int state, Predicate<Outcome> taken) {
    BitSet seen = new BitSet();
    IntArrayList waiting = IntArrayList.of(state);
    while (!waiting.isEmpty()) {
      int next = waiting.popInt();
      if (!seen.get(next)) {
        seen.set(next);
        outcomesOf(next).stream()
            .filter(outcome -> !outcome.ends() && taken.test(outcome))
            .forEach(outcome -> waiting.add(outcome.next()));
      }
    }
    return seen;
  }

  /** Whether a path from a node has at most one way to go on and one to end, whatever its marks. */
  public boolean isDeterministic() {
    Predicate<List<Outcome>> single =
        all ->
            all.stream().filter(Outcome::ends).count() <= 1
                && all.stream().filter(outcome -> !outcome.ends()).count() <= 1
                && all.stream().noneMatch(outcome -> outcome.next() == ENDS_AT_EDGE);
    return single.test(fromNode)
        && states.stream()
            .allMatch(
                state -> state.moves().size() == 1 && single.test(state.moves().get(0).outcomes()));
  }
}
