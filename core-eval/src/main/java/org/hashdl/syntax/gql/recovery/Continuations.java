package org.hashdl.syntax.gql.recovery;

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
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.jspecify.annotations.Nullable;

/**
 * The tokens that may follow a prefix of a query, for error messages, error recovery and keyword
 * completion. It simulates ANTLR's transition network (ATN) as a pushdown automaton, which is exact
 * where ANTLR's own expected sets are not. The grammar must have no left recursion or predicates.
 * Advancing leaves an instance unchanged, but instances share a cache and are not thread-safe.
 */
public final class Continuations {
  private static final ATN GRAMMAR = GqlParser._ATN;
  private static final int MOST_CONFIGS = 200;
  private static final int UNREACHABLE = 1 << 20;
  private static final int ANY_TYPE = Token.INVALID_TYPE;

  /** Valid, but so rare that proposing them would only hide the others. */
  private static final Set<Integer> RARE = Set.of(GqlLexer.NO, GqlLexer.VARIABLE);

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
   */
  public record Option(List<Integer> types, List<Integer> entered, int rule) {
    /** Whether to tell the user of it: not if it is Cypher, is not run, or is rare. */
    boolean isOffered() {
      return !isHidden(rule)
          && entered.stream().noneMatch(Continuations::isHidden)
          && !types.contains(GqlLexer.SKIPPED)
          && !RARE.containsAll(types);
    }
  }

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

  /** A configuration of the pushdown automaton. */
  private record Config(ATNState state, Stack stack) {}

  /** A configuration, and the innermost call on its stack that already holds a token. */
  private record Reading(Config config, Stack begun) {}

  /** The configurations right behind the last token. */
  private final List<Config> configs;

  /** A message or a completion asks several questions of these. */
  private @Nullable List<Reading> allReadings;

  private Continuations(List<Config> configs) {
    this.configs = configs;
  }

  public static Continuations atStart() {
    int program = GqlParser.RULE_program;
    Stack bottom = new Stack(null, GRAMMAR.ruleToStopState[program], program);
    return new Continuations(List.of(new Config(GRAMMAR.ruleToStartState[program], bottom)));
  }

  private List<Reading> allReadings() {
    if (allReadings == null) {
      allReadings = readings(ANY_TYPE);
    }
    return allReadings;
  }

  /**
   * The configurations that wait for a token of a type, or of any type, in the order of the
   * grammar.
   */
  private List<Reading> readings(int type) {
    List<Reading> readings = new ArrayList<>();
    Set<Config> seen = new HashSet<>();
    Deque<Reading> waiting = new ArrayDeque<>();
    configs.forEach(config -> waiting.add(new Reading(config, config.stack())));
    while (!waiting.isEmpty()) {
      Reading reading = waiting.pop();
      ATNState state = reading.config().state();
      if (!mayLeadTo(state, type) || !seen.add(reading.config())) {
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
    ATNState state = reading.config().state();
    Stack stack = reading.config().stack();
    if (state instanceof RuleStopState) {
      if (stack.caller != null) {
        Stack begun = stack.equals(reading.begun()) ? stack.caller : reading.begun();
        waiting.push(new Reading(new Config(stack.returnTo, stack.caller), begun));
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
      waiting.push(new Reading(new Config(step.target, next), reading.begun()));
    }
  }

  /** The continuations after one more token, or null if it cannot come here. */
  public @Nullable Continuations after(int type) {
    List<Config> next = new ArrayList<>();
    for (Reading reading : readings(type)) {
      next.add(new Config(reading.config().state().transition(0).target, reading.config().stack()));
    }
    return next.isEmpty() ? null : new Continuations(next);
  }

  /** Whether the text has so many readings that no parser should try them all. */
  boolean isTooAmbiguous() {
    return configs.size() > MOST_CONFIGS;
  }

  boolean allows(int type) {
    return after(type) != null;
  }

  /** The options to tell the user of, in the order of the grammar. */
  public List<Option> offered() {
    return allReadings().stream().map(Continuations::option).filter(Option::isOffered).toList();
  }

  /** The types of the offered keywords, but for those that would only be names here. */
  public List<Integer> keywords() {
    return offered().stream()
        .filter(
            option -> option.rule != GqlParser.RULE_word && option.rule != GqlParser.RULE_reserved)
        .flatMap(option -> option.types.stream())
        .filter(TokenTypes::isKeyword)
        .distinct()
        .toList();
  }

  private static boolean isHidden(int rule) {
    String name = GqlParser.ruleNames[rule];
    return switch (rule) {
      case GqlParser.RULE_command,
          GqlParser.RULE_atSchema,
          GqlParser.RULE_objectDefinition,
          GqlParser.RULE_elementType ->
          true;
      default -> name.startsWith("cypher") || name.startsWith("unsupported");
    };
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
    Stack stack = reading.config().stack();
    for (Stack s = stack; s != null && !s.equals(reading.begun()); s = s.caller) {
      entered.add(0, s.rule);
    }
    List<Integer> types = reading.config().state().transition(0).label().toList();
    return new Option(types, entered, stack.rule);
  }

  private static int distance(Reading reading) {
    return DISTANCES[reading.config().state().stateNumber] + reading.config().stack().distance;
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
    Arrays.fill(distances, UNREACHABLE);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = distances.length - 1; i >= 0; i--) {
        ATNState state = GRAMMAR.states.get(i);
        int best = state == null ? UNREACHABLE : distance(state, distances);
        changed |= best < distances[i];
        distances[i] = Math.min(distances[i], best);
      }
    }
    return distances;
  }

  private static int distance(ATNState state, int[] known) {
    int best = state instanceof RuleStopState ? 0 : UNREACHABLE;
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
