package org.hashdl.optimizer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hashdl.graph.GraphReference;
import org.hashdl.optimizer.cost.Estimate;
import org.hashdl.optimizer.cost.Statistics;
import org.hashdl.plan.Expr;
import org.hashdl.plan.NestedSteps;
import org.hashdl.plan.PhysicalPlan;
import org.hashdl.plan.Plan;
import org.hashdl.plan.PredicateDefinition;
import org.hashdl.plan.Relation;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/**
 * Makes the physical plan of a program piece by piece: each query when its turn comes, so that the
 * graphs which earlier ones have built are known, and each predicate when it is first called.
 */
public final class Optimizer implements PhysicalPlan {
  /** The graphs that a plan reads, as they are now. */
  public interface Graphs {
    /** For stage 0, the graph that is in use. */
    Statistics ofStage(int stage);

    /** The graph with a name; for null, the default one. */
    Statistics named(@Nullable GraphReference reference);

    /** Ends the planning by throwing, on cancellation or a timeout. */
    void checkpoint();
  }

  private record Planned(Relation relation, Estimate estimate) {}

  final Plan plan;
  final Graphs graphs;

  /** Whether no step changes or switches a graph, so that what holds of one now stays true. */
  final boolean graphsAreFixed;

  final IdentityHashMap<Step, Double> expectedRows = new IdentityHashMap<>();

  private final Map<Relation.Key, Planned> relations = new HashMap<>();
  private final IdentityHashMap<Expr, List<Step>> subqueries = new IdentityHashMap<>();
  private @Nullable StepOptimizer latestQuery;

  public Optimizer(Plan plan, Graphs graphs) {
    this.plan = plan;
    this.graphs = graphs;
    graphsAreFixed = plan.queries().stream().allMatch(query -> NestedSteps.onlyRead(query.steps()));
  }

  @Override
  public List<Step> steps(Plan.Query query) {
    latestQuery = new StepOptimizer(this, query.stage());
    return latestQuery.of(
        query.steps(), query.columns().stream().map(Plan.Column::variable).toList());
  }

  @Override
  public synchronized List<Step> subquery(Expr subquery) {
    List<Step> steps =
        subquery instanceof Expr.Scalar scalar ? scalar.steps() : ((Expr.Exists) subquery).steps();
    if (latestQuery == null || steps.stream().allMatch(RowStep.class::isInstance)) {
      return steps;
    }
    List<Step> known = subqueries.get(subquery);
    if (known == null) {
      known =
          latestQuery.ofSubquery(
              steps,
              subquery instanceof Expr.Scalar scalar ? List.of(scalar.variable()) : List.of());
      subqueries.put(subquery, known);
    }
    return known;
  }

  @Override
  public Relation relation(Relation.Key key) {
    return planned(key).relation();
  }

  @Override
  public @Nullable Double expectedRows(Step step) {
    return expectedRows.get(step instanceof TableStep.SearchFromAll all ? all.search() : step);
  }

  PredicateDefinition definition(String predicate) {
    return Objects.requireNonNull(plan.predicates().get(predicate), predicate);
  }

  Estimate estimate(Relation.Key key) {
    return planned(key).estimate();
  }

  private Planned planned(Relation.Key key) {
    Planned known = relations.get(key);
    if (known == null) {
      // Not computeIfAbsent: planning a predicate plans those that it calls.
      known = plan(key);
      relations.put(key, known);
    }
    return known;
  }

  private Planned plan(Relation.Key key) {
    PredicateDefinition predicate = definition(key.name());
    List<Relation.Rule> rules = new ArrayList<>();
    double rows = 0;
    double cost = 0;
    for (PredicateDefinition.Rule rule : predicate.rules()) {
      TableStep.Join body = rule.body();
      List<Step> steps = new ArrayList<>(rule.computed());
      List<String> given = key.inputs().stream().map(rule.head()::get).toList();
      steps.add(0, new TableStep.Join(body.conjuncts(), given, body.wanted(), body.oneForm()));
      StepOptimizer optimizer = new StepOptimizer(this, predicate.stage());
      List<Step> physical = optimizer.of(steps, rule.head());
      boolean distinct =
          optimizer.isDistinct() && rule.head().containsAll(Objects.requireNonNull(body.wanted()));
      rules.add(new Relation.Rule(rule.head(), physical, distinct, rule.location()));
      rows += optimizer.estimate().rows();
      cost += optimizer.estimate().cost();
    }
    int arity = rules.isEmpty() ? 0 : rules.get(0).head().size();
    // The parts of an update are derived anyway, so a call only has to read them.
    cost = plan.stages().stream().anyMatch(stage -> stage.parts().containsValue(key)) ? 0 : cost;
    return new Planned(
        new Relation(
            key, arity, predicate.stage(), predicate.forms(), predicate.traits().effort(), rules),
        new Estimate(rows, cost));
  }
}
