package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Item;
import org.hashdl.syntax.datalog.Rule;
import org.jspecify.annotations.Nullable;

/** The predicates that a program defines, and what is inferred about their columns. */
public final class Predicates {
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Map<String, List<Kind>> columns = new HashMap<>();

  /** The names in heads that are errors, from the stage of the error on. */
  private final Map<String, Integer> doubtfulFrom = new HashMap<>();

  Predicates(List<Stage> stages) {
    for (Stage stage : stages) {
      Map<String, List<Rule>> own = new LinkedHashMap<>();
      for (Rule rule : stage.rules()) {
        String name = rule.head().name().text();
        if (rule.head().hashed()
            || rule.head().graphRelation() != null
            || definitions.containsKey(name)) {
          doubtfulFrom.putIfAbsent(name, stage.index());
        } else {
          own.computeIfAbsent(name, n -> new ArrayList<>()).add(rule);
        }
      }
      own.forEach(
          (name, rules) ->
              definitions.put(
                  name, new Definition(name, arity(rules), stage.index(), List.copyOf(rules))));
      Item.Update update = stage.update();
      if (update != null) {
        update
            .rules()
            .forEach(rule -> doubtfulFrom.putIfAbsent(rule.head().name().text(), stage.index()));
      }
    }
  }

  /** That of the first sound rule, or else of the first whole head. */
  private static int arity(List<Rule> rules) {
    Rule best = Collections.min(rules, Comparator.comparing(Rule::damage));
    return best.damage() == Rule.Damage.HEAD ? -1 : best.head().arguments().size();
  }

  /** In order of first rule. */
  public Collection<Definition> all() {
    return definitions.values();
  }

  public @Nullable Definition named(String name) {
    return definitions.get(name);
  }

  /** The kinds of a predicate's columns, without the id of its hash form. */
  public List<Kind> columns(Definition definition) {
    return columns.getOrDefault(
        definition.name(), Collections.nCopies(Math.max(definition.arity(), 0), Kind.UNKNOWN));
  }

  void setColumns(String name, List<Kind> kinds) {
    columns.put(name, kinds);
  }

  /** Whether a mistake in some head leaves it open what this name means in a stage. */
  boolean isDoubtful(String name, int stage) {
    return doubtfulFrom.getOrDefault(name, Integer.MAX_VALUE) <= stage;
  }

  /** The visible predicate that an atom gives the right number of arguments, or null. */
  @Nullable Definition usedRightly(Atom atom, int stage) {
    Definition definition = definitions.get(atom.name().text());
    return definition == null
            || definition.stage() > stage
            || definition.arity() < 0
            || isDoubtful(definition.name(), stage)
            || atom.arguments().size() != definition.arity() + (atom.hashed() ? 1 : 0)
        ? null
        : definition;
  }

  /** The kinds of an atom's arguments; unknown unless it uses a visible predicate rightly. */
  List<Kind> argumentsOf(Atom atom, int stage) {
    Definition definition = usedRightly(atom, stage);
    if (definition == null) {
      return Collections.nCopies(atom.arguments().size(), Kind.UNKNOWN);
    }
    List<Kind> kinds = new ArrayList<>(columns(definition));
    if (atom.hashed()) {
      kinds.add(Kind.element(Elements.from(atom.title(), Map.of())));
    }
    return kinds;
  }
}
