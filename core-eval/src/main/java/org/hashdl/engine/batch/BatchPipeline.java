package org.hashdl.engine.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.hashdl.engine.join.ElementScan;
import org.hashdl.engine.join.HopStep;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Expr;
import org.hashdl.plan.NestedSteps;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;

/**
 * A scan and the steps after it, run on batches. It gives the rows and the errors that the steps
 * give one row at a time, in the same order: a row that a stage cannot take goes on by itself.
 * Precondition: the steps are {@link #isRepeatable repeatable}.
 */
public final class BatchPipeline implements Rows {
  public static final int MOST_STEPS = 64;

  private final ElementScan source;
  private final Scope scope;
  private final Batch scanned;
  private final BatchSize limit;
  private final List<Stage> stages = new ArrayList<>();

  /** By stage, its step and all later ones, for one row. */
  private final Rows[] rest;

  /** The number of stages up to the last with a loop of its own. */
  private int worthwhile;

  public BatchPipeline(ElementScan source, List<CompiledStep> steps, Scope scope) {
    this.source = source;
    this.scope = scope;
    scanned = new Batch(scope.frame(), null, source.slot());
    limit = new BatchSize(scope.run().tuning());
    for (CompiledStep step : steps) {
      Stage stage = stage(step, stages.isEmpty() ? scanned : stages.get(stages.size() - 1).out);
      stages.add(stage);
      worthwhile =
          stage.getClass() == Stage.class || stage instanceof ConfirmStage
              ? worthwhile
              : stages.size();
    }
    rest = new Rows[steps.size() + 1];
    rest[steps.size()] = Rows.UNIT;
    for (int i = steps.size() - 1; i >= 0; i--) {
      Rows step = steps.get(i).rows();
      rest[i] = i == steps.size() - 1 ? step : step.then(rest[i + 1]);
    }
  }

  /** Whether a step can be run ahead of its turn, and again, at little cost and with no effect. */
  public static boolean isRepeatable(Step step) {
    List<Step> alone = List.of(step);
    return (step instanceof RowStep || step instanceof TableStep.Apply)
        && NestedSteps.onlyRead(alone)
        && !NestedSteps.anyMatch(
            alone, inner -> inner instanceof RowStep.Search || inner instanceof RowStep.Scan);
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
            rows.variables().get(1).slot() == source.slot() && source.hasLabels(hop.labels());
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
    if (worthwhile == 0) {
      return source.forEach(() -> rest[0].forEach(next));
    }
    return run(
        worthwhile,
        batch -> {
          Batch.Cursor cursor = batch.cursor();
          for (int row = 0; row < batch.size(); row++) {
            cursor.load(row);
            if (!byRow(worthwhile, next)) {
              return false;
            }
          }
          return true;
        },
        next);
  }

  @Override
  public boolean forEachBatch(Predicate<Batch> batches, BooleanSupplier next) {
    return run(stages.size(), batches, next);
  }

  @Override
  public boolean countsQuickly() {
    return true;
  }

  @Override
  public long count() {
    if (stages.isEmpty()) {
      return source.count();
    }
    long[] count = {0};
    Stage last = stages.get(stages.size() - 1);
    boolean quick = last.step.rows().countsQuickly();
    run(
        stages.size() - (quick ? 1 : 0),
        batch -> (count[0] += quick ? last.count(batch) : batch.size()) >= 0,
        () -> ++count[0] > 0);
    return count[0];
  }

  /** Gives {@code batches} what so many stages make, and {@code next} finished single rows. */
  private boolean run(int depth, Predicate<Batch> batches, BooleanSupplier next) {
    Predicate<Batch> first = batches;
    for (int i = depth - 1; i >= 0; i--) {
      Stage stage = stages.get(i);
      Link link = new Link(i, first, next);
      first = batch -> stage.push(batch, link);
    }
    Filler filler = new Filler(first);
    return source.forEachElement(filler) && filler.flush();
  }

  private boolean byRow(int from, BooleanSupplier next) {
    try {
      return rest[from].forEach(next);
    } finally {
      for (int i = from; i < stages.size(); i++) {
        stages.get(i).step.forgetErrors();
      }
    }
  }

  private final class Link implements Stage.Downstream {
    private final int place;
    private final Predicate<Batch> batches;
    private final BooleanSupplier next;

    Link(int place, Predicate<Batch> batches, BooleanSupplier next) {
      this.place = place;
      this.batches = batches;
      this.next = next;
    }

    @Override
    public boolean push(Batch made) {
      scope.run().tick(made.size());
      return batches.test(made);
    }

    @Override
    public boolean fromHereByRow() {
      return byRow(place, next);
    }
  }

  /** Collects the elements of the scan. */
  private final class Filler implements ElementScan.Sink {
    private final Predicate<Batch> batches;
    private final Encoding encoding = new Encoding.Elements(source.graph());
    private int room = limit.rows();
    private long[] elements = scanned.own(0).reserve(encoding, room);
    private int size;

    Filler(Predicate<Batch> batches) {
      this.batches = batches;
    }

    @Override
    public boolean accept(long[] found, int count) {
      for (int from = 0, taken; from < count; from += taken) {
        taken = Math.min(count - from, room - size);
        System.arraycopy(found, from, elements, size, taken);
        size += taken;
        if (size == room && !flush()) {
          return false;
        }
      }
      return true;
    }

    boolean flush() {
      scope.run().tick(size);
      scanned.resize(size);
      boolean more = size == 0 || batches.test(scanned);
      limit.grow();
      room = limit.rows();
      elements = scanned.own(0).reserve(encoding, room);
      size = 0;
      return more;
    }
  }
}
