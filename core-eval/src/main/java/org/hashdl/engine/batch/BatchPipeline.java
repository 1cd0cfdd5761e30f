package org.hashdl.engine.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hashdl.engine.join.ElementScan;
import org.hashdl.engine.join.HopStep;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.BatchSize;
import org.hashdl.engine.runtime.BatchSource;
import org.hashdl.engine.runtime.DeferredError;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.RowLimit;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Expr;
import org.hashdl.plan.NestedSteps;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/**
 * A source and the steps after it, run on batches. It gives the rows and the errors that the steps
 * give one row at a time, in the same order: a row that a stage cannot take goes on by itself.
 * Precondition: the steps are {@link #isRepeatable repeatable}.
 */
public final class BatchPipeline implements Rows {
  public static final int MOST_STEPS = 64;

  private final BatchSource source;

  /** Those that steps before the source may have put off for the current row. */
  private final DeferredError[] earlier;

  private final Scope scope;
  private final Batch scanned;
  private final BatchSize limit;
  private final List<Stage> stages = new ArrayList<>();

  /** By stage, its step and all later ones, for one row. */
  private final Rows[] rest;

  /** The number of stages up to the last with a loop of its own. */
  private int worthwhile;

  /** The number of stages before the first that calls a predicate, which may cost any amount. */
  private final int beforeCalls;

  /** The source and all steps, for one row at a time. */
  private final Rows whole;

  private RowLimit wanted = RowLimit.NONE;

  /** The hops from which on the number of rows depends only on their node. */
  private final List<ExpandStage> remembering = new ArrayList<>();

  public BatchPipeline(
      BatchSource source, List<CompiledStep> steps, DeferredError[] earlier, Scope scope) {
    this.earlier = earlier;
    this.source = source;
    this.scope = scope;
    scanned = new Batch(scope.frame(), null, source.slots());
    limit = new BatchSize(scope.run().tuning());
    for (CompiledStep step : steps) {
      Stage stage = stage(step, stages.isEmpty() ? scanned : stages.get(stages.size() - 1).out);
      stages.add(stage);
      worthwhile =
          stage.getClass() == Stage.class
                  || stage instanceof ConfirmStage
                  || stage instanceof ConstantStage
              ? worthwhile
              : stages.size();
    }
    for (int i = 1; i < steps.size() && scope.run().tuning().uses(Optimization.DEGREE_COUNT); i++) {
      Batch before = stages.get(i - 1).out;
      if (stages.get(i) instanceof ExpandStage hop
          && steps.subList(i, steps.size()).stream()
              .flatMapToInt(later -> Arrays.stream(later.reads()))
              .allMatch(slot -> slot == hop.nearSlot() || !before.holds(slot))) {
        remembering.add(hop);
      }
    }
    beforeCalls =
        (int)
            steps.stream()
                .takeWhile(
                    step ->
                        !NestedSteps.anyMatch(List.of(step.step()), RowStep.Scan.class::isInstance))
                .count();
    rest = new Rows[steps.size() + 1];
    Arrays.setAll(rest, from -> chain(Rows.UNIT, steps.subList(from, steps.size())));
    whole = chain(source, steps);
  }

  private static Rows chain(Rows first, List<CompiledStep> steps) {
    Rows rows = first;
    for (CompiledStep step : steps) {
      rows = append(rows, step.step(), step.rows());
    }
    return rows;
  }

  /**
   * The rows that a step makes of each of some. If it keeps each, a limit after it is one before
   * it.
   */
  public static Rows append(Rows rows, Step step, Rows compiled) {
    boolean keepsEachRow =
        step instanceof RowStep.Confirm || (step instanceof RowStep.Bind bind && !bind.required());
    return (keepsEachRow && rows != Rows.UNIT)
        ? (Rows.Limited) (limit, next) -> rows.forFirst(limit, () -> compiled.forEach(next))
        : rows.then(compiled);
  }

  /** Whether a step can be run ahead of its turn, and again, at little cost and with no effect. */
  public static boolean isRepeatable(Step step, Predicate<RowStep.Scan> isCheap) {
    List<Step> alone = List.of(step);
    return (step instanceof RowStep || step instanceof TableStep.Apply)
        && NestedSteps.onlyRead(alone)
        && !NestedSteps.anyMatch(
            alone,
            inner ->
                inner instanceof RowStep.Search
                    || (inner instanceof RowStep.Scan scan && !isCheap.test(scan)));
  }

  private Stage stage(CompiledStep compiled, Batch in) {
    Step step = compiled.step();
    Evaluator evaluator = compiled.evaluator();
    if (step instanceof RowStep.Bind bind
        && bind.value() instanceof Expr.Variable
        && !bind.required()
        && in.holds(compiled.reads()[0])) {
      return new CopyStage(compiled, scope, in);
    }
    if (step instanceof RowStep.Bind bind && bind.value() instanceof Expr.Constant) {
      return new ConstantStage(compiled, scope, in);
    }
    if (evaluator != null) {
      return step instanceof RowStep.Bind bind
          ? new BindStage(compiled, evaluator, bind.required(), scope, in)
          : new FilterStage(compiled, evaluator, scope, in);
    }
    if (step instanceof RowStep.Elements check
        && compiled.binds().length == 0
        && check.stage() == RowStep.Elements.CURRENT) {
      return new LabelStage(compiled, check, scope, in);
    }
    if (step instanceof RowStep.Hop hop && compiled.rows() instanceof HopStep rows) {
      if (rows.onlyExpands()) {
        return new ExpandStage(compiled, hop.range() != null, rows, scope, in);
      }
      if (EdgeEndsStage.suits(hop, rows)) {
        boolean scanned =
            source instanceof ElementScan scan
                && rows.variables().get(1).slot() == scan.slot()
                && scan.hasLabels(hop.labels());
        return new EdgeEndsStage(compiled, hop, scanned, rows, scope, in);
      }
    }
    if (step instanceof RowStep.Confirm) {
      return new ConfirmStage(compiled, scope, in);
    }
    return compiled.reads().length == 1
            && !(step instanceof RowStep.Hop)
            && scope.run().tuning().uses(Optimization.SUBQUERY_CACHE)
        ? new MemoStage(compiled, scope, in)
        : new Stage(compiled, scope, in);
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    return forFirst(RowLimit.NONE, next);
  }

  /** Without knowing of a limit, a predicate could hold its rows back until it has all. */
  @Override
  public boolean forFirst(RowLimit limited, BooleanSupplier next) {
    if (source instanceof Rows.Limited && !limited.equals(RowLimit.NONE)) {
      return whole.forFirst(limited, next);
    }
    wanted = limited;
    try {
      return forEachRow(Math.min(worthwhile, beforeCalls), false, next);
    } finally {
      wanted = RowLimit.NONE;
    }
  }

  @Override
  public void drain(@Nullable Consumer<Batch> batches, Runnable next) {
    if (batches == null) {
      forEachRow(worthwhile, true, Rows.always(next));
      return;
    }
    Predicate<Batch> always =
        batch -> {
          batches.accept(batch);
          return true;
        };
    run(stages.size(), true, always, Rows.always(next));
  }

  /** Takes batches through so many stages, and single rows through the rest. */
  private boolean forEachRow(int depth, boolean all, BooleanSupplier next) {
    if (depth == 0) {
      return whole.forFirst(wanted, next);
    }
    return run(
        depth,
        all,
        batch -> {
          Batch.Cursor cursor = batch.cursor();
          for (int row = 0; row < batch.size(); row++) {
            cursor.load(row);
            if (!byRow(depth, next)) {
              return false;
            }
          }
          return true;
        },
        next);
  }

  @Override
  public boolean forEachBatch(Predicate<Batch> batches, BooleanSupplier next) {
    return beforeCalls < stages.size() ? forEach(next) : run(stages.size(), false, batches, next);
  }

  @Override
  public boolean countsQuickly() {
    return true;
  }

  @Override
  public long count() {
    if (stages.isEmpty()) {
      return source.countsQuickly() ? source.count() : Rows.super.count();
    }
    long[] count = {0};
    Stage last = stages.get(stages.size() - 1);
    boolean quick = last.step.rows().countsQuickly();
    remembering.forEach(stage -> stage.countInto(count));
    try {
      run(
          stages.size() - (quick ? 1 : 0),
          true,
          batch -> (count[0] = Rows.sum(count[0], quick ? last.count(batch) : batch.size())) >= 0,
          Rows.always(() -> count[0] = Rows.sum(count[0], 1)));
    } finally {
      remembering.forEach(stage -> stage.countInto(null));
    }
    return count[0];
  }

  /** Gives {@code batches} what so many stages make, and {@code next} finished single rows. */
  private boolean run(int depth, boolean all, Predicate<Batch> batches, BooleanSupplier next) {
    BooleanSupplier single = () -> byRow(0, next);
    if (DeferredError.anyOf(earlier)) {
      return source.forEach(single);
    }
    return source.fill(scanned, limit, all, batch -> push(0, batch, depth, batches, next), single);
  }

  private boolean push(
      int place, Batch batch, int depth, Predicate<Batch> batches, BooleanSupplier next) {
    return place == depth
        ? batches.test(batch)
        : stages.get(place).push(batch, new Link(place, depth, batches, next));
  }

  private boolean byRow(int from, BooleanSupplier next) {
    try {
      return rest[from].forFirst(wanted, next);
    } finally {
      for (int i = from; i < stages.size(); i++) {
        stages.get(i).step.forgetErrors();
      }
    }
  }

  private final class Link implements Stage.Downstream {
    private final int place;
    private final int depth;
    private final Predicate<Batch> batches;
    private final BooleanSupplier next;

    Link(int place, int depth, Predicate<Batch> batches, BooleanSupplier next) {
      this.place = place;
      this.depth = depth;
      this.batches = batches;
      this.next = next;
    }

    @Override
    public boolean push(Batch made) {
      scope.run().tick(made.size());
      return BatchPipeline.this.push(place + 1, made, depth, batches, next);
    }

    @Override
    public boolean fromHereByRow() {
      return byRow(place, next);
    }
  }
}
