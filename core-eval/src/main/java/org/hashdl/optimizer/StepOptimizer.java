package org.hashdl.optimizer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.optimizer.cost.Estimate;
import org.hashdl.optimizer.cost.Population;
import org.hashdl.optimizer.cost.Statistics;
import org.hashdl.optimizer.join.JoinContext;
import org.hashdl.optimizer.join.JoinOrder;
import org.hashdl.optimizer.join.ProjectionPushdown;
import org.hashdl.optimizer.rewrite.FixedLengthPaths;
import org.hashdl.optimizer.rewrite.JoinMerging;
import org.hashdl.optimizer.rewrite.LateMaterialization;
import org.hashdl.optimizer.rewrite.MultiSource;
import org.hashdl.optimizer.rewrite.PathSummaries;
import org.hashdl.optimizer.rewrite.Unfolding;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PredicateTraits;
import org.hashdl.plan.Relation;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.plan.Tuning;
import org.hashdl.value.Value;

/** Optimizes the steps of one query or rule, and those nested in them. */
final class StepOptimizer implements JoinContext {
  private static final Estimate SUBQUERY_ROWS = new Estimate(1000, 0);

  private static final int COST_WORTH_UNFOLDING = 20_000;

  private final Optimizer optimizer;
  private final int stage;
  private final Map<String, Population> populations = new HashMap<>();
  private Statistics statistics;
  private Estimate estimate = Estimate.ONE_ROW;
  private int copies;

  /** Whether the rows of the latest join differ in the variables that are wanted of it. */
  private boolean distinct;

  StepOptimizer(Optimizer optimizer, int stage) {
    this.optimizer = optimizer;
    this.stage = stage;
    statistics = optimizer.graphs.ofStage(stage);
  }

  Estimate estimate() {
    return estimate;
  }

  boolean isDistinct() {
    return distinct;
  }

  /** The steps of a subquery, which runs for many rows. */
  List<Step> ofSubquery(List<Step> steps, Collection<String> results) {
    return nested(steps, results, SUBQUERY_ROWS);
  }

  private List<Step> nested(List<Step> steps, Collection<String> results, Estimate input) {
    Estimate outer = estimate;
    Statistics graph = statistics;
    estimate = input;
    List<Step> optimized = of(steps, results);
    estimate = outer;
    statistics = graph;
    return optimized;
  }

  /** The physical steps for logical ones, after the last of which only {@code results} are read. */
  List<Step> of(List<Step> logical, Collection<String> results) {
    Set<String> computedWith =
        Step.mentionsOf(logical.stream().filter(RowStep.Bind.class::isInstance).toList());
    List<Step> steps = logical.stream().map(step -> unfolded(step, computedWith)).toList();
    steps = tuning().uses(Optimization.JOIN_MERGING) ? JoinMerging.apply(steps) : steps;
    steps = new PathSummaries(statistics, tuning()).apply(steps, results);
    steps =
        tuning().uses(Optimization.LATE_MATERIALIZATION) ? LateMaterialization.apply(steps) : steps;
    List<Step> physical = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step instanceof TableStep.Join join) {
        physical.addAll(ordered(join));
      } else if (!(i == 1 && isImplied(step, steps.get(0)))) {
        physical.add(withNested(step));
        estimate = new Estimate(rowsAfter(step), estimate.cost() + estimate.rows());
        expect(physical.get(physical.size() - 1), estimate.rows());
      }
    }
    return physical;
  }

  private Step unfolded(Step step, Set<String> computedWith) {
    if (!(step instanceof TableStep.Join join)) {
      return step;
    }
    if (tuning().uses(Optimization.UNFOLDING)) {
      join =
          new Unfolding(optimizer.plan.predicates(), stage, this::isCostly)
              .apply(join, computedWith, () -> ++copies);
    }
    return (optimizer.graphsAreFixed && tuning().uses(Optimization.PATTERN_SPLITTING))
        ? new FixedLengthPaths(statistics::hasOnlyDirectedEdges, () -> ++copies).apply(join)
        : join;
  }

  private boolean isCostly(String predicate) {
    return estimate(new Relation.Key(predicate, List.of())).cost()
        >= tuning().threshold(COST_WORTH_UNFOLDING, 0);
  }

  private List<Step> ordered(TableStep.Join join) {
    JoinOrder order = JoinOrder.of(join.conjuncts(), join.bound(), estimate.rows(), this);
    estimate = new Estimate(order.estimate().rows(), estimate.cost() + order.estimate().cost());
    List<String> wanted = join.wanted();
    distinct = false;
    if (wanted == null) {
      return order.steps();
    }
    ProjectionPushdown pushed =
        ProjectionPushdown.of(
            order.steps(), join.bound(), wanted, join.oneForm()::contains, tuning());
    List<Step> steps =
        tuning().uses(Optimization.MULTI_SOURCE)
            ? MultiSource.apply(pushed.steps(), join.bound(), wanted)
            : pushed.steps();
    distinct = pushed.distinct();
    return steps;
  }

  /** Whether a step removes duplicates that the first step of a query cannot give. */
  private boolean isImplied(Step step, Step first) {
    return step instanceof TableStep.Distinct set
        && first instanceof TableStep.Join join
        && join.bound().isEmpty()
        && join.wanted() != null
        && set.variables().containsAll(join.wanted())
        && distinct;
  }

  private Step withNested(Step step) {
    if (step instanceof TableStep.Use use) {
      statistics = optimizer.graphs.named(use.graph());
    } else if (step instanceof TableStep.Apply apply) {
      return new TableStep.Apply(
          nested(apply.steps(), apply.outputs(), estimate), apply.outputs(), apply.optional());
    } else if (step instanceof TableStep.Combine both) {
      return new TableStep.Combine(
          both.operator(),
          both.all(),
          nested(both.left(), both.columns(), estimate),
          nested(both.right(), both.columns(), estimate),
          both.columns(),
          both.carried());
    } else if (step instanceof TableStep.Create create && create.from() != null) {
      Set<String> read = new HashSet<>(create.element().variables());
      read.addAll(create.origins().values());
      return new TableStep.Create(
          create.element(),
          nested(create.from(), read, Estimate.ONE_ROW),
          create.where(),
          create.origins());
    }
    return step;
  }

  private double rowsAfter(Step step) {
    double rows = estimate.rows();
    if (step instanceof TableStep.Group group) {
      return group.keys().isEmpty() ? 1 : Math.max(Math.min(rows, 1), rows / 10);
    }
    if (step instanceof TableStep.Page page && page.limit() != null) {
      return statistics.constant(page.limit().value()) instanceof Value.Int limit
          ? Math.min(rows, (double) limit.value())
          : rows;
    }
    if (step instanceof RowStep.Unnest unnest) {
      return rows
          * (statistics.constant(unnest.list()) instanceof Value.Array list
              ? list.items().size()
              : 10);
    }
    return step instanceof TableStep.Finish ? 1 : step instanceof RowStep.Filter ? rows / 2 : rows;
  }

  @Override
  public Tuning tuning() {
    return optimizer.plan.tuning();
  }

  @Override
  public Statistics statistics() {
    return statistics;
  }

  @Override
  public int stage() {
    return stage;
  }

  @Override
  public PredicateTraits traits(String predicate) {
    return optimizer.definition(predicate).traits();
  }

  @Override
  public Estimate estimate(Relation.Key call) {
    return optimizer.estimate(call);
  }

  @Override
  public List<Conjunct> rewritten(Conjunct.Negation negation) {
    TableStep.Join join =
        new TableStep.Join(negation.inner(), List.copyOf(negation.tests()), List.of(), Set.of());
    List<Step> steps =
        new PathSummaries(statistics, tuning()).apply(List.of(unfolded(join, Set.of())), List.of());
    return ((TableStep.Join) steps.get(0)).conjuncts();
  }

  @Override
  public Map<String, Population> populations() {
    return populations;
  }

  @Override
  public void expect(Step step, double rows) {
    if (statistics.isMeasured()) {
      optimizer.expectedRows.put(step, rows);
    }
  }

  @Override
  public void checkpoint() {
    optimizer.graphs.checkpoint();
  }
}
