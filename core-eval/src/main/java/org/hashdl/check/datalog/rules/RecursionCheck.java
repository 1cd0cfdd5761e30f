package org.hashdl.check.datalog.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.PredicateDependencies;
import org.hashdl.check.datalog.inference.ProgramInference;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;

/** {@code recursion}: one error for each group of predicates that use each other. */
final class RecursionCheck {
  private static final int LONGEST_SHOWN = 12;

  private RecursionCheck() {}

  static void check(ProgramInference program, Consumer<Diagnostic> report) {
    for (PredicateDependencies dependencies : program.dependencies) {
      for (List<String> group : dependencies.groups()) {
        Set<String> members = new HashSet<>(group);
        PredicateDependencies.Use closing = null;
        for (String name : group) {
          for (PredicateDependencies.Use use : dependencies.usesBy(name)) {
            if (members.contains(use.used())
                && (closing == null || use.rule().span().start() > closing.rule().span().start())) {
              closing = use;
            }
          }
        }
        if (closing != null) {
          report.accept(error(cycle(closing, dependencies, members)));
        }
      }
    }
  }

  /** A shortest cycle that starts with one use. */
  private static List<PredicateDependencies.Use> cycle(
      PredicateDependencies.Use first, PredicateDependencies dependencies, Set<String> members) {
    Map<String, PredicateDependencies.Use> reachedBy = new HashMap<>(Map.of(first.used(), first));
    Deque<String> waiting = new ArrayDeque<>(List.of(first.used()));
    while (!reachedBy.containsKey(first.user())) {
      for (PredicateDependencies.Use use : dependencies.usesBy(waiting.remove())) {
        if (members.contains(use.used()) && reachedBy.putIfAbsent(use.used(), use) == null) {
          waiting.add(use.used());
        }
      }
    }
    Deque<PredicateDependencies.Use> cycle = new ArrayDeque<>();
    String name = first.user();
    do {
      cycle.push(Objects.requireNonNull(reachedBy.get(name)));
      name = cycle.element().user();
    } while (!name.equals(first.user()));
    return List.copyOf(cycle);
  }

  private static Diagnostic error(List<PredicateDependencies.Use> cycle) {
    PredicateDependencies.Use first = cycle.get(0);
    List<PredicateDependencies.Use> shown = cycle.subList(0, Math.min(cycle.size(), LONGEST_SHOWN));
    StringBuilder message =
        new StringBuilder(
            Wording.code(first.user()) + " depends on itself: " + Wording.code(first.user()));
    shown.forEach(use -> message.append(" → ").append(Wording.code(use.atom().title())));
    Diagnostic error =
        Diagnostic.of(
            Code.RECURSION, place(first), message + (shown.size() < cycle.size() ? " → …" : ""));
    for (PredicateDependencies.Use use : shown.subList(1, shown.size())) {
      error =
          error.withRelated(
              place(use), Wording.code(use.user()) + " uses " + Wording.code(use.atom().title()));
    }
    return error.withHelp(
        first.atom().graphRelation() != null
            ? "inside `update`, the graph predicates mean the new graph; to read the old one, use a predicate defined above the block"
            : "rules cannot be recursive; `*` and `+` in a pattern express reachability, as in `(x) ((_)[:Transfer](_))* (y)`");
  }

  private static Location place(PredicateDependencies.Use use) {
    return use.rule().source().at(use.atom().span());
  }
}
