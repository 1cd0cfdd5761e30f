package org.hashdl.optimizer.rewrite;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.plan.Aggregation;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.plan.NestedSteps;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/** What the steps after a search read of its lists and paths, and which values they prefer. */
final class PathReads implements Monotonicity.Listener {
  private static final int MOST_DEFINITIONS_FOLLOWED = 200;

  final Map<Measure, PathUse.Goal> measures = new LinkedHashMap<>();

  /** Whether a list or a path is read as a whole. */
  boolean whole;

  /** Whether a condition reads them. */
  boolean filtered;

  /** The step at which the rows of the search cease to matter one by one, if there is one. */
  @Nullable TableStep end;

  private final Monotonicity monotonicity;

  /** The variables that later steps compute from the outputs. */
  private final Map<String, Expr> definitions = new HashMap<>();

  private final Set<String> tracked;
  private int followed;

  /**
   * Reads a join that has the search, and the steps after it.
   *
   * @param results the variables that are read after the last step
   */
  PathReads(
      Monotonicity monotonicity, Conjunct search, List<Step> steps, Collection<String> results) {
    this.monotonicity = monotonicity;
    tracked = new HashSet<>(monotonicity.outputs().keySet());
    for (int i = 0; i < steps.size() && end == null; i++) {
      read(steps.get(i), search);
    }
    if (end == null) {
      exactly(results);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Another conjunct may be an equal search.
  private void read(Step step, Conjunct search) {
    if (step instanceof TableStep.Join join) {
      join.conjuncts().stream().filter(conjunct -> conjunct != search).forEach(this::read);
    } else if (step instanceof RowStep.Filter filter) {
      condition(filter.condition());
    } else if (step instanceof RowStep.Bind bind) {
      if (!Collections.disjoint(bind.reads(), tracked)) {
        definitions.put(bind.variable(), bind.value());
        tracked.add(bind.variable());
        if (bind.required()) {
          // Whether the row stays can depend on any part of it.
          variable(bind.variable(), PathUse.Goal.EXACT);
        }
      }
    } else if (step instanceof RowStep.Unnest unnest && unnest.position() == null) {
      members(unnest.list());
    } else if (step instanceof TableStep.Group group) {
      exactly(group.keys());
      group.results().values().forEach(this::read);
      end = group;
    } else if (step instanceof TableStep.Page page) {
      read(page);
    } else if (!(step instanceof TableStep.Buffer)) {
      exactly(step.mentions());
      boolean keepsRows =
          step instanceof RowStep
              || step instanceof TableStep.Use
              || (step instanceof TableStep.Apply apply && NestedSteps.onlyRead(apply.steps()));
      // A DISTINCT hands on only what has just been read exactly.
      whole |= !keepsRows && !(step instanceof TableStep.Distinct) && !isLast(step);
      end = keepsRows ? null : (TableStep) step;
    }
  }

  private static boolean isLast(Step step) {
    return step instanceof TableStep.Finish || step instanceof TableStep.Combine;
  }

  private void read(Conjunct conjunct) {
    if (conjunct instanceof Conjunct.Test test) {
      condition(test.condition());
    } else if (conjunct instanceof Conjunct.Equation equation) {
      filtered |= !Collections.disjoint(equation.tests(), tracked);
      monotonicity.follow(equation.left(), PathUse.Goal.EXACT, this);
      monotonicity.follow(equation.right(), PathUse.Goal.EXACT, this);
    } else if (conjunct instanceof Conjunct.Member member) {
      members(member.list());
      variable(member.variable(), PathUse.Goal.EXACT);
    } else {
      exactly(conjunct.mentions());
    }
  }

  private void condition(Expr condition) {
    filtered |= !Collections.disjoint(condition.variables(), tracked);
    if (condition instanceof Expr.Call call && call.function() == Builtin.IN) {
      monotonicity.follow(call.operands().get(0), PathUse.Goal.EXACT, this);
      members(call.operands().get(1));
    } else {
      monotonicity.followCondition(condition, PathUse.Goal.GREATEST, this);
    }
  }

  private void members(Expr list) {
    Expr bare =
        list instanceof Expr.Call call && call.function() == Builtin.AS_LIST
            ? call.operands().get(0)
            : list;
    PathQuery.Output output =
        bare instanceof Expr.Variable variable ? monotonicity.outputs().get(variable.name()) : null;
    if (output == null || output.shape() != PathQuery.Shape.LIST) {
      monotonicity.follow(list, PathUse.Goal.EXACT, this);
    } else {
      // Two items of one list have to be of one path.
      Measure measure = new Measure(Measure.Kind.MEMBERS, output.name(), null);
      whole |= measures.put(measure, PathUse.Goal.EXACT) != null;
    }
  }

  private void read(Aggregation aggregation) {
    PathUse.Goal goal =
        switch (aggregation.kind()) {
          case MIN -> PathUse.Goal.LEAST;
          case MAX -> PathUse.Goal.GREATEST;
          default -> PathUse.Goal.EXACT;
        };
    aggregation.arguments().forEach(argument -> monotonicity.follow(argument, goal, this));
  }

  /** After the best few rows by some measure have been picked, their paths may be read freely. */
  private void read(TableStep.Page page) {
    boolean byMeasure = false;
    for (TableStep.SortKey key : page.order()) {
      byMeasure |= !Collections.disjoint(key.key().variables(), tracked);
      PathUse.Goal goal = key.descending() ? PathUse.Goal.GREATEST : PathUse.Goal.LEAST;
      monotonicity.follow(key.key(), page.limit() == null ? PathUse.Goal.EXACT : goal, this);
    }
    if (byMeasure && page.limit() != null) {
      end = page;
    }
  }

  private void exactly(Collection<String> variables) {
    variables.forEach(name -> variable(name, PathUse.Goal.EXACT));
  }

  @Override
  public void measure(Expr part, Measure measure, PathUse.Goal goal) {
    boolean itself = measure.isOfOneElement() && goal == PathUse.Goal.EXACT;
    measures.merge(
        itself ? new Measure(measure.kind(), measure.list(), null) : measure,
        goal,
        PathUse.Goal::and);
  }

  @Override
  public void variable(String name, PathUse.Goal goal) {
    Expr definition = definitions.get(name);
    if (definition != null && ++followed <= MOST_DEFINITIONS_FOLLOWED) {
      monotonicity.follow(definition, goal, this);
    } else {
      whole |= tracked.contains(name);
    }
  }
}
