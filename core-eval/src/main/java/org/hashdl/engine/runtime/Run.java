package org.hashdl.engine.runtime;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Plan;
import org.hashdl.plan.Step;
import org.hashdl.plan.Tuning;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The state that all steps of one run share. */
public final class Run {
  private static final int TICKS_PER_CHECKPOINT = 1 << 12;

  /** The parts of the engine that are built on these classes, and that these call back. */
  public interface Executor {
    /** The rows that steps make of a table whose variables are in the scope, which gains theirs. */
    Rows compile(List<? extends Step> steps, Rows input, Scope scope);

    /** The steps to run for an {@code Exists} or a {@code Scalar}. */
    List<Step> subquery(Expr subquery);

    /** The graph that a stage after the first reads, which is built when it is first asked for. */
    Graph stageGraph(int stage, Run run);
  }

  private final Environment environment;
  private final Tuning tuning;
  private final Instant startedAt;
  private final WorkingGraph working;
  private final Dictionary dictionary;
  private final Profiler profiler;

  final Executor executor;
  private final List<Diagnostic> warnings = new ArrayList<>();
  private int ticks;

  public Run(Plan plan, Environment environment, Profiler profiler, Executor executor) {
    this(plan.tuning(), plan.input(), environment, profiler, executor, Instant.now());
  }

  /** A run of the same plan that another thread can use. It shares no state with this one. */
  public Run fork(Environment own) {
    return new Run(tuning, null, own, new Profiler(false), executor, startedAt);
  }

  private Run(
      Tuning tuning,
      @Nullable GraphReference input,
      Environment environment,
      Profiler profiler,
      Executor executor,
      Instant startedAt) {
    this.executor = executor;
    this.profiler = profiler;
    this.environment = environment;
    this.tuning = tuning;
    this.startedAt = startedAt;
    working = new WorkingGraph(environment, input);
    dictionary = new Dictionary(working::current);
  }

  /** The steps to run for an {@code Exists} or a {@code Scalar}. */
  public List<Step> subquery(Expr subquery) {
    return executor.subquery(subquery);
  }

  public Environment environment() {
    return environment;
  }

  public Tuning tuning() {
    return tuning;
  }

  /** The one moment that is "now" for the whole run. */
  public Instant startedAt() {
    return startedAt;
  }

  public Dictionary dictionary() {
    return dictionary;
  }

  public Profiler profiler() {
    return profiler;
  }

  /** The graph of stage 0. */
  public WorkingGraph working() {
    return working;
  }

  /** The graph that a stage reads, which is built when it is first asked for. */
  public Graph graph(int stage) {
    return stage == 0 ? working.current() : executor.stageGraph(stage, this);
  }

  /** A property in the newest graph, up to that of {@code stage}, that holds the element. */
  public Value property(int stage, Element element, String key) {
    for (int newest = stage; newest > 0; newest--) {
      Graph graph = graph(newest);
      int index = graph.indexOf(element);
      if (index >= 0) {
        return graph.property(index, key);
      }
    }
    return working.property(element, key);
  }

  /** Counts a unit of work. Every loop that can be long calls it, so that a run can be stopped. */
  public void tick() {
    tick(1);
  }

  /** Counts the units of a whole loop at once. */
  public void tick(int units) {
    ticks += units;
    if (ticks >= TICKS_PER_CHECKPOINT) {
      ticks = 0;
      environment.checkpoint();
    }
  }

  public void warn(Diagnostic warning) {
    warnings.add(warning);
  }

  public List<Diagnostic> warnings() {
    return warnings;
  }
}
