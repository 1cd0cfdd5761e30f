package org.hashdl.engine.path.automaton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hashdl.plan.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Reverses an automaton, to search from a path's end. Read backward, a condition comes before the
 * elements that it reads, so it is postponed until they have been matched.
 */
public final class AutomatonReversal {
  /** A vertex of the original, and for each condition put off, the registers it still lacks. */
  private record State(int vertex, Map<Integer, Set<String>> lacking) {}

  private final Automaton original;
  private final Automaton result = new Automaton(true);
  private final int accept = result.add(Instruction.Plain.ACCEPT);
  private final List<Instruction.Check> checks = new ArrayList<>();
  private final IdentityHashMap<Expr, Integer> checkNumbers = new IdentityHashMap<>();
  private final Map<State, Integer> entries = new HashMap<>();
  private final Deque<State> waiting = new ArrayDeque<>();

  private AutomatonReversal(Automaton original) {
    this.original = original;
  }

  /** The reversed automaton, or null if finitely many registers cannot hold what is put off. */
  public static @Nullable Automaton of(Automaton original) {
    return new AutomatonReversal(original).build();
  }

  private @Nullable Automaton build() {
    int last = original.ops().indexOf(Instruction.Plain.ACCEPT);
    if (last >= 0) {
      result.connect(Automaton.START, entry(new State(last, Map.of())));
    }
    while (!waiting.isEmpty()) {
      State state = waiting.remove();
      Map<Integer, Set<String>> lacking = new TreeMap<>(state.lacking());
      List<Instruction> ops = new ArrayList<>();
      if (!translate(original.op(state.vertex()), lacking, ops)
          || entries.size() > 16 * original.size()) {
        return null;
      }
      if (state.vertex() == Automaton.START) {
        // What has not been marked by now never was.
        lacking.values().stream()
            .flatMap(Set::stream)
            .distinct()
            .sorted()
            .toList()
            .forEach(register -> supply(register, Instruction.Clear::new, lacking, ops));
      }
      int end = entry(state);
      for (Instruction op : ops) {
        end = result.append(end, op);
      }
      if (state.vertex() == Automaton.START) {
        result.connect(end, accept);
      }
      for (int before : original.predecessors(state.vertex())) {
        result.connect(end, entry(new State(before, lacking)));
      }
    }
    return result.trimmed();
  }

  private int entry(State state) {
    return entries.computeIfAbsent(
        state,
        fresh -> {
          waiting.add(fresh);
          return result.add(Instruction.Plain.PASS);
        });
  }

  private boolean translate(
      Instruction op, Map<Integer, Set<String>> lacking, List<Instruction> ops) {
    if (op instanceof Instruction.Append || op instanceof Instruction.Extend) {
      return false;
    }
    if (op instanceof Instruction.Check check && !check.reads().isEmpty()) {
      return putOff(check, lacking);
    }
    if (op instanceof Instruction.Store store) {
      supply(
          store.register(),
          register -> new Instruction.Store(register, store.kind()),
          lacking,
          ops);
    } else if (op instanceof Instruction.Clear clear) {
      supply(clear.register(), Instruction.Clear::new, lacking, ops);
    } else if (op instanceof Instruction.Capture capture) {
      ops.add(new Instruction.Capture(capture.register(), true));
    } else if (op instanceof Instruction.HasDirection direction) {
      ops.add(new Instruction.HasDirection(GraphPositions.opposite(direction.mask())));
    } else if (op == Instruction.Plain.TO_NODE) {
      ops.add(Instruction.Plain.TO_EDGE);
    } else if (op == Instruction.Plain.TO_EDGE) {
      ops.add(Instruction.Plain.TO_NODE);
    } else if (!(op instanceof Instruction.Plain)) {
      ops.add(op);
    }
    return true;
  }

  private boolean putOff(Instruction.Check check, Map<Integer, Set<String>> lacking) {
    if (check.condition().looksAhead()
        || check.reads().stream().anyMatch(read -> read.form() != Instruction.Form.ELEMENT)) {
      return false;
    }
    int number =
        checkNumbers.computeIfAbsent(
            check.condition(),
            condition -> {
              checks.add(check);
              return checks.size() - 1;
            });
    Set<String> registers =
        check.reads().stream().map(Instruction.Read::register).collect(Collectors.toSet());
    // Meeting it again with nothing supplied between asks the same question twice.
    Set<String> earlier = lacking.put(number, registers);
    return earlier == null || earlier.equals(registers);
  }

  /** Writes a register for each condition that lacks it, and checks those that then lack none. */
  private void supply(
      String register,
      Function<String, Instruction> write,
      Map<Integer, Set<String>> lacking,
      List<Instruction> ops) {
    for (int number : List.copyOf(lacking.keySet())) {
      Set<String> rest = new HashSet<>(lacking.remove(number));
      if (rest.remove(register)) {
        ops.add(write.apply(register + "·" + number));
      }
      if (rest.isEmpty()) {
        Instruction.Check check = checks.get(number);
        List<Instruction.Read> reads =
            check.reads().stream()
                .map(
                    read ->
                        new Instruction.Read(
                            read.variable(), read.register() + "·" + number, read.form()))
                .toList();
        ops.add(new Instruction.Check(check.condition(), reads, true));
      } else {
        lacking.put(number, rest);
      }
    }
  }
}
