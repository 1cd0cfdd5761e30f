package org.hashdl.check.datalog.inference;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.check.datalog.types.ElementInfo;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Rule;
import org.jspecify.annotations.Nullable;

/** The predicates that a program defines, and what is inferred about their columns. */
public final class PredicateCatalog {
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Map<String, List<Type>> columns = new HashMap<>();

  /** The names in heads that are errors, from the stage of the error on. */
  private final Map<String, Integer> doubtfulFrom = new HashMap<>();

  PredicateCatalog(List<Stage> stages) {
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

  /** The types of a predicate's columns, without the id of its hash form. */
  public List<Type> columns(Definition definition) {
    return columns.getOrDefault(
        definition.name(), Collections.nCopies(Math.max(definition.arity(), 0), Type.UNKNOWN));
  }

  void setColumns(String name, List<Type> types) {
    columns.put(name, types);
  }

  /** Whether a mistake in some head leaves it open what this name means in a stage. */
  public boolean isDoubtful(String name, int stage) {
    return doubtfulFrom.getOrDefault(name, Integer.MAX_VALUE) <= stage;
  }

  /** The predicate in the head of a computation rule; null if that head is invalid. */
  public @Nullable Definition definedBy(Rule rule) {
    return rule.head().hashed() ? null : named(rule.head().name().text());
  }

  /** The predicate of an atom, if it is visible in a stage and its heads leave no doubt. */
  public @Nullable Definition visible(Atom atom, int stage) {
    Definition found = named(atom.name().text());
    boolean known = found != null && found.stage() <= stage && found.arity() >= 0;
    return known && !isDoubtful(atom.name().text(), stage) ? found : null;
  }

  /** The same, if the atom gives it the right number of arguments. */
  @Nullable Definition usedRightly(Atom atom, int stage) {
    Definition found = visible(atom, stage);
    int columns = atom.arguments().size() - (atom.hashed() ? 1 : 0);
    return found != null && found.arity() == columns ? found : null;
  }

  /** The types of an atom's arguments; unknown unless it uses a visible predicate rightly. */
  List<Type> argumentsOf(Atom atom, int stage) {
    Definition definition = usedRightly(atom, stage);
    if (definition == null) {
      return Collections.nCopies(atom.arguments().size(), Type.UNKNOWN);
    }
    List<Type> types = new ArrayList<>(columns(definition));
    if (atom.hashed()) {
      types.add(Type.element(ElementInfo.from(atom.title(), Map.of())));
    }
    return types;
  }
}
