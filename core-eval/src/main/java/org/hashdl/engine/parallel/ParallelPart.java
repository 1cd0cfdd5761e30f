package org.hashdl.engine.parallel;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Aggregation;
import org.hashdl.plan.Expr;
import org.hashdl.plan.NestedSteps;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PhysicalPlan;
import org.hashdl.plan.Plan;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.plan.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a query that threads can share: a scan, the steps after it that take one row at a
 * time, and perhaps an aggregation. Precondition: they read only a graph as it was loaded, and call
 * no predicate, since both would be state that the threads have in common.
 *
 * @param to the place after the last of them
 * @param carried their variables that later steps read
 */
public record ParallelPart(List<Step> steps, int from, int to, Set<String> carried, Graph graph) {
  private static final int ROWS_WORTH_THREADS = 100_000;

  /** A search is taken to cost as much as so many rows. */
  private static final int ROWS_PER_SEARCH = 50;

  private static final int MOST_STEPS = 64;

  /** Null if there are no such steps, or too little work in them. */
  public static @Nullable ParallelPart of(
      List<Step> steps, Plan.Query query, PhysicalPlan estimates, Run run) {
    int from = (int) steps.stream().takeWhile(TableStep.Use.class::isInstance).count();
    if (!run.tuning().uses(Optimization.PARALLELISM)
        || run.profiler().isEnabled()
        || query.stage() > 0
        || Crew.threads(run.tuning()) < 2
        || from == steps.size()
        || !(steps.get(from) instanceof RowStep.Elements
            || steps.get(from) instanceof RowStep.RangeScan
            || steps.get(from) instanceof RowStep.Seek)) {
      return null;
    }
    int to = endOfRowSteps(steps, from);
    boolean aggregates =
        to > from
            && to < steps.size()
            && steps.get(to) instanceof TableStep.Group group
            && group.results().values().stream().allMatch(Aggregation::isMergeable)
            && isIndependent(group);
    if (to == from || !isWorthIt(steps.subList(from, to), aggregates, estimates, run.tuning())) {
      return null;
    }
    WorkingGraph working = run.working();
    Graph graph =
        working.view(
            (from > 0 && steps.get(from - 1) instanceof TableStep.Use use)
                ? working.choice(use.graph())
                : working.selected());
    Set<String> carried = Step.mentionsOf(steps.subList(to, steps.size()));
    query.columns().forEach(column -> carried.add(column.variable()));
    return working.inputs().contains(graph)
        ? new ParallelPart(steps, from, aggregates ? to + 1 : to, carried, graph)
        : null;
  }

  /** An error that a step puts off stays with its thread, and so does a set of rows. */
  private static int endOfRowSteps(List<Step> steps, int from) {
    int end = from;
    boolean deferring = false;
    boolean dropsDuplicates = false;
    for (int i = from; i < Math.min(steps.size(), MOST_STEPS); i++) {
      Step step = steps.get(i);
      boolean early =
          step instanceof TableStep.Distinct set && set.forms() == TableStep.Forms.APART;
      if (!(step instanceof RowStep || step instanceof TableStep.Apply || early)
          || !isIndependent(step)) {
        break;
      }
      dropsDuplicates |= early;
      deferring =
          (deferring && !(step instanceof RowStep.Confirm))
              || (step instanceof RowStep row && row.defersErrors());
      Step next = i + 1 < steps.size() ? steps.get(i + 1) : null;
      boolean setFollows =
          next instanceof TableStep.Group
              || (next instanceof TableStep.Distinct set && set.forms() != TableStep.Forms.APART);
      end = deferring || (dropsDuplicates && !setFollows) ? end : i + 1;
    }
    return end;
  }

  private static boolean isIndependent(Step step) {
    return NestedSteps.onlyRead(List.of(step))
        && !NestedSteps.anyMatch(
            List.of(step),
            inner ->
                inner instanceof RowStep.Scan
                    // The subqueries of a search are planned when it first runs.
                    || (inner instanceof RowStep.Search search
                        && NestedSteps.expressions(search).stream().anyMatch(Expr::hasSubquery)));
  }

  /** Handing a row to another thread costs more than most steps do. */
  private static boolean isWorthIt(
      List<Step> steps, boolean aggregates, PhysicalPlan estimates, Tuning tuning) {
    double work = 0;
    double rows = 0;
    for (Step step : steps) {
      boolean costly = step instanceof RowStep.Search || step instanceof TableStep.Apply;
      work += costly ? rows * ROWS_PER_SEARCH : 0;
      rows = Objects.requireNonNullElse(estimates.expectedRows(step), rows);
      work += rows;
    }
    double sources = Objects.requireNonNullElse(estimates.expectedRows(steps.get(0)), 0.0);
    return tuning.lowThresholds()
        || (sources >= 4 && work >= ROWS_WORTH_THREADS && (aggregates || rows * 8 < work));
  }

  /** The rows of the steps. The scope gains the variables that later steps read. */
  public Rows compile(Scope scope, Worker.Factory factory) {
    TableStep.Group group = steps.get(to - 1) instanceof TableStep.Group last ? last : null;
    List<Step> shared = steps.subList(from, group == null ? to : to - 1);
    Crew crew = new Crew(scope.run(), graph, own -> factory.compile(own, shared));
    List<String> variables = carried.stream().filter(crew.first().scope()::isBound).toList();
    variables.forEach(scope::bind);
    return group == null
        ? new OrderedExchange(crew, variables, scope)
        : new ParallelAggregation(crew, group, scope);
  }
}
