package org.hashdl.check.datalog.inference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.Rule;

/**
 * The dependency graph of the predicates of one stage or update block, with its strongly connected
 * components.
 */
public final class PredicateDependencies {
  /** An atom in a rule's body. */
  public record Use(Rule rule, Atom atom) {
    public String user() {
      return rule.head().name().text();
    }

    public String used() {
      return atom.name().text();
    }
  }

  private final Map<String, List<Use>> uses = new LinkedHashMap<>();
  private final List<List<String>> groups = new ArrayList<>();

  PredicateDependencies(Map<String, List<Rule>> predicates) {
    predicates.forEach(
        (name, rules) -> {
          List<Use> own = new ArrayList<>();
          for (Rule rule : rules) {
            for (Body body : rule.bodies()) {
              for (Literal literal : body.literals()) {
                if (!rule.damaged()
                    && literal.formula() instanceof Atom atom
                    && predicates.containsKey(atom.name().text())) {
                  own.add(new Use(rule, atom));
                }
              }
            }
          }
          uses.put(name, own);
        });
    group();
  }

  /** The predicates that use each other, in groups; each group comes after those that it uses. */
  public List<List<String>> groups() {
    return groups;
  }

  public List<Use> usesBy(String name) {
    return uses.getOrDefault(name, List.of());
  }

  /** Kosaraju's two searches, on explicit stacks because a chain of rules can be very long. */
  private void group() {
    Map<String, List<String>> users = new HashMap<>();
    uses.values()
        .forEach(
            own ->
                own.forEach(
                    use ->
                        users.computeIfAbsent(use.used(), n -> new ArrayList<>()).add(use.user())));
    Deque<String> finished = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    for (String name : uses.keySet()) {
      search(name, n -> users.getOrDefault(n, List.of()), seen).forEach(finished::push);
    }
    seen.clear();
    for (String name : finished) {
      if (!seen.contains(name)) {
        groups.add(search(name, this::usedBy, seen));
      }
    }
  }

  private List<String> usedBy(String name) {
    return usesBy(name).stream().map(Use::used).toList();
  }

  /** What a depth-first search newly reaches, in the order in which it is done with them. */
  private static List<String> search(
      String start, Function<String, List<String>> next, Set<String> seen) {
    List<String> done = new ArrayList<>();
    Deque<Map.Entry<String, Iterator<String>>> path = new ArrayDeque<>();
    if (seen.add(start)) {
      path.push(Map.entry(start, next.apply(start).iterator()));
    }
    while (!path.isEmpty()) {
      Iterator<String> rest = path.element().getValue();
      if (!rest.hasNext()) {
        done.add(path.pop().getKey());
        continue;
      }
      String name = rest.next();
      if (seen.add(name)) {
        path.push(Map.entry(name, next.apply(name).iterator()));
      }
    }
    return done;
  }
}
