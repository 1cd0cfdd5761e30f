package org.hashdl.engine.path;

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
 * Turns an automaton around, to search from a path's end. Read backward, a condition comes before
 * the marks that it reads, so it is put off until they have been met.
 */
final class Reversal {
  /** A vertex of the original, and for each condition put off, the registers it still lacks. */
  private record State(int vertex, Map<Integer, Set<String>> lacking) {}

  private final Automaton original;
  private final Automaton result = new Automaton(true);
  private final int accept = result.add(Op.Plain.ACCEPT);
  private final List<Op.Check> checks = new ArrayList<>();
  private final IdentityHashMap<Expr, Integer> checkNumbers = new IdentityHashMap<>();
  private final Map<State, Integer> entries = new HashMap<>();
  private final Deque<State> waiting = new ArrayDeque<>();

  private Reversal(Automaton original) {
    this.original = original;
  }

  /** The reversed automaton, or null if finitely many registers cannot hold what is put off. */
  static @Nullable Automaton of(Automaton original) {
    return new Reversal(original).build();
  }

  private @Nullable Automaton build() {
    int last = original.ops().indexOf(Op.Plain.ACCEPT);
    if (last >= 0) {
      result.connect(Automaton.START, entry(new State(last, Map.of())));
    }
    while (!waiting.isEmpty()) {
      State state = waiting.remove();
      Map<Integer, Set<String>> lacking = new TreeMap<>(state.lacking());
      List<Op> ops = new ArrayList<>();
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
            .forEach(register -> supply(register, Op.Clear::new, lacking, ops));
      }
      int end = entry(state);
      for (Op op : ops) {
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
          return result.add(Op.Plain.PASS);
        });
  }

  private boolean translate(Op op, Map<Integer, Set<String>> lacking, List<Op> ops) {
    if (op instanceof Op.Append || op instanceof Op.Extend) {
      return false;
    }
    if (op instanceof Op.Check check && !check.reads().isEmpty()) {
      return putOff(check, lacking);
    }
    if (op instanceof Op.Store store) {
      supply(store.register(), register -> new Op.Store(register, store.kind()), lacking, ops);
    } else if (op instanceof Op.Clear clear) {
      supply(clear.register(), Op.Clear::new, lacking, ops);
    } else if (op instanceof Op.Capture capture) {
      ops.add(new Op.Capture(capture.register(), true));
    } else if (op instanceof Op.Heading heading) {
      ops.add(new Op.Heading(Positions.opposite(heading.mask())));
    } else if (op == Op.Plain.TO_NODE) {
      ops.add(Op.Plain.TO_EDGE);
    } else if (op == Op.Plain.TO_EDGE) {
      ops.add(Op.Plain.TO_NODE);
    } else if (!(op instanceof Op.Plain)) {
      ops.add(op);
    }
    return true;
  }

  private boolean putOff(Op.Check check, Map<Integer, Set<String>> lacking) {
    if (check.condition().looksAhead()
        || check.reads().stream().anyMatch(read -> read.form() != Op.Form.ELEMENT)) {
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
        check.reads().stream().map(Op.Read::register).collect(Collectors.toSet());
    // Meeting it again with nothing supplied between asks the same question twice.
    Set<String> earlier = lacking.put(number, registers);
    return earlier == null || earlier.equals(registers);
  }

  /** Writes a register for each condition that lacks it, and checks those that then lack none. */
  private void supply(
      String register,
      Function<String, Op> write,
      Map<Integer, Set<String>> lacking,
      List<Op> ops) {
    for (int number : List.copyOf(lacking.keySet())) {
      Set<String> rest = new HashSet<>(lacking.remove(number));
      if (rest.remove(register)) {
        ops.add(write.apply(register + "·" + number));
      }
      if (rest.isEmpty()) {
        Op.Check check = checks.get(number);
        List<Op.Read> reads =
            check.reads().stream()
                .map(
                    read ->
                        new Op.Read(read.variable(), read.register() + "·" + number, read.form()))
                .toList();
        ops.add(new Op.Check(check.condition(), reads, true));
      } else {
        lacking.put(number, rest);
      }
    }
  }
}
