package org.hashdl.syntax.gql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.jspecify.annotations.Nullable;

/**
 * All the ways in which a query can go on after some tokens, found by running the grammar as a
 * stack automaton. It is exact where ANTLR's own expected sets are not, and it serves error
 * messages, error recovery and keyword completion. It is immutable, but for one thread.
 */
final class Continuations {
  private static final ATN GRAMMAR = GqlParser._ATN;
  private static final int MOST_PLACES = 200;
  private static final int FAR = 1 << 20;
  private static final int ANY_TYPE = Token.INVALID_TYPE;

  /**
   * For each state, the tokens that can come first, counted from the one for "its rule can end".
   */
  private static final BitSet[] FIRST =
      GRAMMAR.states.stream().map(Continuations::first).toArray(BitSet[]::new);

  /** For each state, the fewest tokens that lead to the end of its rule. */
  private static final int[] DISTANCES = distances();

  /**
   * Tokens that may come next.
   *
   * @param entered the rules that they would start, outermost first
   * @param rule the rule that has them
   * @param distance the fewest tokens, these included, that complete the query this way
   */
  record Option(List<Integer> types, List<Integer> entered, int rule, int distance) {}

  /** A call of a rule. Equal stacks are one object, so that readings merge. */
  private static final class Stack {
    final @Nullable Stack caller;
    final ATNState returnTo;
    final int rule;
    final int distance;
    final Map<RuleTransition, Stack> calls = new HashMap<>();

    Stack(@Nullable Stack caller, ATNState returnTo, int rule) {
      this.caller = caller;
      this.returnTo = returnTo;
      this.rule = rule;
      this.distance = caller == null ? 0 : caller.distance + DISTANCES[returnTo.stateNumber];
    }
  }

  private record Place(ATNState state, Stack stack) {}

  /** A place, and the innermost call on its stack that already holds a token. */
  private record Reading(Place place, Stack begun) {}

  /** The places right behind the last token. */
  private final List<Place> places;

  /** A message or a completion asks several questions of these. */
  private @Nullable List<Reading> allReadings;

  private Continuations(List<Place> places) {
    this.places = places;
  }

  static Continuations atStart() {
    int program = GqlParser.RULE_program;
    Stack bottom = new Stack(null, GRAMMAR.ruleToStopState[program], program);
    return new Continuations(List.of(new Place(GRAMMAR.ruleToStartState[program], bottom)));
  }

  private List<Reading> allReadings() {
    if (allReadings == null) {
      allReadings = readings(ANY_TYPE);
    }
    return allReadings;
  }

  /** The places that wait for a token of a type, or of any type, in the order of the grammar. */
  private List<Reading> readings(int type) {
    List<Reading> readings = new ArrayList<>();
    Set<Place> seen = new HashSet<>();
    Deque<Reading> waiting = new ArrayDeque<>();
    places.forEach(place -> waiting.add(new Reading(place, place.stack())));
    while (!waiting.isEmpty()) {
      Reading reading = waiting.pop();
      ATNState state = reading.place().state();
      if (!mayLeadTo(state, type) || !seen.add(reading.place())) {
        continue;
      }
      if (state instanceof RuleStopState || state.onlyHasEpsilonTransitions()) {
        advance(reading, type, waiting);
      } else {
        readings.add(reading);
      }
    }
    return readings;
  }

  private static boolean mayLeadTo(ATNState state, int type) {
    BitSet first = FIRST[state.stateNumber];
    return type == ANY_TYPE || first.get(type - Token.EPSILON) || first.get(0);
  }

  /** Takes one step that needs no token. */
  private static void advance(Reading reading, int type, Deque<Reading> waiting) {
    ATNState state = reading.place().state();
    Stack stack = reading.place().stack();
    if (state instanceof RuleStopState) {
      if (stack.caller != null) {
        Stack begun = stack.equals(reading.begun()) ? stack.caller : reading.begun();
        waiting.push(new Reading(new Place(stack.returnTo, stack.caller), begun));
      }
      return;
    }

    for (int i = state.getNumberOfTransitions() - 1; i >= 0; i--) {
      Transition step = state.transition(i);
      if (!mayLeadTo(step.target, type)) {
        continue;
      }
      Stack next =
          step instanceof RuleTransition call
              ? stack.calls.computeIfAbsent(
                  call, same -> new Stack(stack, call.followState, call.target.ruleIndex))
              : stack;
      waiting.push(new Reading(new Place(step.target, next), reading.begun()));
    }
  }

  /** The continuations after one more token, or null if it cannot come here. */
  @Nullable Continuations after(int type) {
    List<Place> next = new ArrayList<>();
    for (Reading reading : readings(type)) {
      next.add(new Place(reading.place().state().transition(0).target, reading.place().stack()));
    }
    return next.isEmpty() ? null : new Continuations(next);
  }

  /** Whether the text has so many readings that no parser should try them all. */
  boolean isHopeless() {
    return places.size() > MOST_PLACES;
  }

  List<Option> options() {
    return allReadings().stream().map(Continuations::option).toList();
  }

  /** The next step of the shortest way to complete the query; in the end that is EOF. */
  Option shortest() {
    return option(Collections.min(allReadings(), Comparator.comparingInt(Continuations::distance)));
  }

  /** Whether some reading is in the middle of this rule. */
  boolean isDirectlyIn(int rule) {
    return allReadings().stream().anyMatch(reading -> reading.begun().rule == rule);
  }

  private static Option option(Reading reading) {
    List<Integer> entered = new ArrayList<>();
    Stack stack = reading.place().stack();
    for (Stack s = stack; s != null && !s.equals(reading.begun()); s = s.caller) {
      entered.add(0, s.rule);
    }
    List<Integer> types = reading.place().state().transition(0).label().toList();
    return new Option(types, entered, stack.rule, distance(reading));
  }

  private static int distance(Reading reading) {
    return DISTANCES[reading.place().state().stateNumber] + reading.place().stack().distance;
  }

  private static BitSet first(@Nullable ATNState state) {
    BitSet first = new BitSet();
    if (state != null) {
      GRAMMAR.nextTokens(state).toList().forEach(type -> first.set(type - Token.EPSILON));
    }
    return first;
  }

  private static int[] distances() {
    int[] distances = new int[GRAMMAR.states.size()];
    Arrays.fill(distances, FAR);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = distances.length - 1; i >= 0; i--) {
        ATNState state = GRAMMAR.states.get(i);
        int best = state == null ? FAR : distance(state, distances);
        changed |= best < distances[i];
        distances[i] = Math.min(distances[i], best);
      }
    }
    return distances;
  }

  private static int distance(ATNState state, int[] known) {
    int best = state instanceof RuleStopState ? 0 : FAR;
    for (Transition step : state.getTransitions()) {
      int cost =
          step instanceof RuleTransition call
              ? known[call.followState.stateNumber]
              : step.isEpsilon() || step.label().contains(Token.EOF) ? 0 : 1;
      best = Math.min(best, cost + known[step.target.stateNumber]);
    }
    return best;
  }
}
