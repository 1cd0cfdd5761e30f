package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Body;
import org.hashdl.syntax.datalog.Item;
import org.hashdl.syntax.datalog.Query;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;

/** Infers types through a whole program, stage by stage and each predicate after those it uses. */
final class Inference {
  private final SourceFile main;
  final CleanClauses clean;
  final List<Stage> stages;
  final Predicates predicates;
  final Graphs graphs;
  final List<Clause> clauses = new ArrayList<>();

  /** Of each stage and of each update block. */
  final List<Dependencies> dependencies = new ArrayList<>();

  private final IdentityHashMap<Rule, List<Clause>> clausesOfRule = new IdentityHashMap<>();

  /** The columns that the current update's rules have derived so far. */
  private final Map<String, List<Kind>> derived = new HashMap<>();

  Inference(SourceFile main, Limits limits, List<Stage> stages, Schema input) {
    this.main = main;
    this.stages = stages;
    this.predicates = new Predicates(stages);
    this.graphs = new Graphs(input);
    this.clean = new CleanClauses(main, limits, predicates, graphs);
  }

  void run() {
    for (Stage stage : stages) {
      computation(stage);
      for (Query query : stage.queries()) {
        infer(
            new Clause.Site(
                main, null, query.columns(), stage.index(), false, query.damaged(), query.span()),
            query.body());
      }
      Item.Update update = stage.update();
      if (update != null) {
        update(update, stage.index());
      }
    }
  }

  List<Clause> clausesOf(List<Rule> rules) {
    List<Clause> all = new ArrayList<>();
    rules.forEach(rule -> all.addAll(clausesOfRule.getOrDefault(rule, List.of())));
    return all;
  }

  /**
   * The types of the arguments of an atom of a computation rule or a query, or of a defined
   * predicate.
   */
  private List<Kind> argumentsOf(Atom atom, Clause.Site site) {
    GraphRelation relation = GraphPredicates.of(atom);
    if (relation == null) {
      return predicates.argumentsOf(atom, site.stage());
    }
    return site.inUpdate()
        ? GraphPredicates.columns(
            relation, derived.getOrDefault(relation.id(), List.of()), site.graph())
        : GraphPredicates.columns(relation, atom, graphs, site.graph());
  }

  private void computation(Stage stage) {
    Map<String, List<Rule>> defined = new LinkedHashMap<>();
    for (Rule rule : stage.rules()) {
      Definition definition = predicates.named(rule.head().name().text());
      if (definition != null && definition.stage() == stage.index()) {
        defined.putIfAbsent(definition.name(), definition.rules());
      }
    }
    inOrder(defined, stage.rules(), stage.index(), false, predicates::setColumns);
  }

  private void update(Item.Update update, int stage) {
    Map<String, List<Rule>> defined = new LinkedHashMap<>();
    for (Rule rule : update.rules()) {
      if (rule.head().graphRelation() != null && !rule.head().hashed()) {
        defined.computeIfAbsent(rule.head().name().text(), name -> new ArrayList<>()).add(rule);
      }
    }
    inOrder(defined, update.rules(), stage, true, derived::put);
    graphs.add(SchemaPrediction.of(update, clausesOf(update.rules()), stage + 1));
    derived.clear();
  }

  /** Damaged rules and those with a wrong head come last, when all that they may use is known. */
  private void inOrder(
      Map<String, List<Rule>> defined,
      List<Rule> all,
      int stage,
      boolean inUpdate,
      BiConsumer<String, List<Kind>> learn) {
    Dependencies uses = new Dependencies(defined);
    dependencies.add(uses);
    for (List<String> group : uses.groups()) {
      for (String name : group) {
        List<Rule> rules = defined.getOrDefault(name, List.of());
        for (Rule rule : rules) {
          if (!rule.damaged()) {
            infer(rule, stage, inUpdate);
          }
        }
        learn.accept(name, columns(name, rules));
      }
    }
    all.stream()
        .filter(rule -> !clausesOfRule.containsKey(rule))
        .forEach(rule -> infer(rule, stage, inUpdate));
  }

  private List<Kind> columns(String name, List<Rule> rules) {
    Definition definition = predicates.named(name);
    int arity =
        definition != null
            ? definition.arity()
            : GraphRelation.byId(name).map(GraphPredicates::arity).orElse(0);
    List<Kind> columns = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      List<Kind> types = new ArrayList<>();
      for (Rule rule : rules) {
        if (rule.damaged() || rule.head().arguments().size() != arity) {
          types.add(Kind.UNKNOWN);
          continue;
        }
        for (Clause clause : clausesOfRule.getOrDefault(rule, List.of())) {
          types.add(clause.column(i));
        }
      }
      columns.add(column(types));
    }
    return columns;
  }

  /** A list in one rule must be a list in all, so a rule of unknown type does not blur it. */
  private static Kind column(List<Kind> types) {
    if (types.size() == 1) {
      return types.get(0);
    }
    Kind all = types.stream().reduce(Kind::or).orElse(Kind.UNKNOWN);
    Location mark = all.mark();
    if (mark == null || types.stream().noneMatch(type -> type.isList())) {
      return all;
    }
    return types.stream().allMatch(type -> type.mayBeList())
        ? Kind.list(all.elements(), mark, all.single())
        : Kind.UNKNOWN;
  }

  private void infer(Rule rule, int stage, boolean inUpdate) {
    Set<String> outputs = Term.names(rule.head().variables());
    Clause.Site site =
        new Clause.Site(rule.source(), rule, outputs, stage, inUpdate, rule.damaged(), rule.span());
    List<Clause> own = new ArrayList<>();
    rule.bodies().forEach(body -> own.add(infer(site, body)));
    clausesOfRule.put(rule, own);
  }

  private Clause infer(Clause.Site site, Body body) {
    Clause clause = new Clause(site, body, graphs, atom -> argumentsOf(atom, site));
    clean.recall(clause);
    clauses.add(clause);
    return clause;
  }
}
