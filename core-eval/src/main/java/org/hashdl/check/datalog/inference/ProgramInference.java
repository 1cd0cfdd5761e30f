package org.hashdl.check.datalog.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.hashdl.check.Inputs;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;

/** Infers types through a whole program, stage by stage and each predicate after those it uses. */
public final class ProgramInference {
  private final SourceFile main;
  public final Inputs inputs;
  public final ClauseCache cache;
  public final List<Stage> stages;
  public final PredicateCatalog predicates;
  public final StageSchemas graphs;
  public final List<ClauseModel> clauses = new ArrayList<>();

  /** Of each stage and of each update block. */
  public final List<PredicateDependencies> dependencies = new ArrayList<>();

  private final IdentityHashMap<Rule, List<ClauseModel>> clausesOfRule = new IdentityHashMap<>();

  /** The columns that the current update's rules have derived so far. */
  private final Map<String, List<Type>> derived = new HashMap<>();

  public ProgramInference(SourceFile main, Inputs inputs, List<Stage> stages, Schema input) {
    this.inputs = inputs;
    this.main = main;
    this.stages = stages;
    this.predicates = new PredicateCatalog(stages);
    this.graphs = new StageSchemas(input);
    this.cache = new ClauseCache(main, inputs.limits(), predicates, graphs);
  }

  public void run() {
    for (Stage stage : stages) {
      computation(stage);
      for (Query query : stage.queries()) {
        inputs.checkpoint();
        infer(
            new ClauseModel.Site(
                main, null, query.columns(), stage.index(), false, query.damaged(), query.span()),
            query.body());
      }
      Item.Update update = stage.update();
      if (update != null) {
        update(update, stage.index());
      }
    }
  }

  public List<ClauseModel> clausesOf(List<Rule> rules) {
    List<ClauseModel> all = new ArrayList<>();
    rules.forEach(rule -> all.addAll(clausesOfRule.getOrDefault(rule, List.of())));
    return all;
  }

  /**
   * The types of the arguments of an atom of a computation rule or a query, or of a defined
   * predicate.
   */
  private List<Type> argumentsOf(Atom atom, ClauseModel.Site site) {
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
      BiConsumer<String, List<Type>> learn) {
    PredicateDependencies uses = new PredicateDependencies(defined);
    dependencies.add(uses);
    for (List<String> group : uses.groups()) {
      for (String name : group) {
        inputs.checkpoint();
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

  private List<Type> columns(String name, List<Rule> rules) {
    Definition definition = predicates.named(name);
    int arity =
        definition != null
            ? definition.arity()
            : GraphRelation.byId(name).map(GraphPredicates::arity).orElse(0);
    List<Type> columns = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      List<Type> types = new ArrayList<>();
      for (Rule rule : rules) {
        if (rule.damaged() || rule.head().arguments().size() != arity) {
          types.add(Type.UNKNOWN);
          continue;
        }
        for (ClauseModel clause : clausesOfRule.getOrDefault(rule, List.of())) {
          types.add(clause.column(i));
        }
      }
      columns.add(column(types));
    }
    return columns;
  }

  /** A list in one rule must be a list in all, so a rule of unknown type does not blur it. */
  private static Type column(List<Type> types) {
    if (types.size() == 1) {
      return types.get(0);
    }
    Type all = types.stream().reduce(Type::or).orElse(Type.UNKNOWN);
    Location mark = all.mark();
    if (mark == null || types.stream().noneMatch(type -> type.isList())) {
      return all;
    }
    return types.stream().allMatch(type -> type.mayBeList())
        ? Type.list(all.elements(), mark, all.single())
        : Type.UNKNOWN;
  }

  private void infer(Rule rule, int stage, boolean inUpdate) {
    Set<String> outputs = Expression.names(rule.head().variables());
    ClauseModel.Site site =
        new ClauseModel.Site(
            rule.source(), rule, outputs, stage, inUpdate, rule.damaged(), rule.span());
    List<ClauseModel> own = new ArrayList<>();
    rule.bodies().forEach(body -> own.add(infer(site, body)));
    clausesOfRule.put(rule, own);
  }

  private ClauseModel infer(ClauseModel.Site site, Body body) {
    ClauseModel clause = new ClauseModel(site, body, graphs, atom -> argumentsOf(atom, site));
    cache.recall(clause);
    clauses.add(clause);
    return clause;
  }
}
