package org.hashdl.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.parallel.ParallelPart;
import org.hashdl.engine.parallel.Worker;
import org.hashdl.engine.path.SearchDescription;
import org.hashdl.engine.relation.PredicateEvaluator;
import org.hashdl.engine.runtime.Environment;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.engine.runtime.Profiler;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.statistics.RunGraphs;
import org.hashdl.engine.update.UpdateGraphBuilder;
import org.hashdl.graph.Graph;
import org.hashdl.optimizer.Optimizer;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Plan;
import org.hashdl.plan.PlanPrinter;
import org.hashdl.plan.Relation;
import org.hashdl.plan.Step;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Runs plans. Deeply nested programs need a thread with a deep stack. */
public final class Engine implements Run.Executor {
  private final Plan plan;
  private final RunOptions options;
  private final Profiler profiler;
  private final @Nullable RunObserver observer;
  private final Map<Relation.Key, PredicateEvaluator> predicates = new HashMap<>();
  private @Nullable Optimizer optimizer;
  private final List<Graph> built = new ArrayList<>();
  private final List<QueryResult> results = new ArrayList<>();
  private List<Diagnostic> warnings = List.of();

  /** What is running, and so is blamed for passing a limit. */
  private Location running = SourceFile.excerpt("", null, 1, "").at(new Span(0, 0));

  private Engine(Plan plan, RunOptions options, @Nullable RunObserver observer) {
    this.plan = plan;
    this.options = options;
    profiler = new Profiler(options.profile());
    this.observer = observer;
  }

  /**
   * The steps that a run would take, in words. It reads the graphs that the program names, but runs
   * nothing, so where a query reads what the program builds, a run may choose another order.
   */
  public static String explain(Plan plan, Environment environment) {
    Engine engine = new Engine(plan, new RunOptions(0, false, false), null);
    Run run = new Run(plan, environment, engine.profiler, engine);
    Optimizer optimizer = new Optimizer(plan, new RunGraphs(run, false));
    return new PlanPrinter(optimizer, SearchDescription::of).print(plan);
  }

  /** Runs a plan. Errors are in the outcome; only cancellation by the environment is thrown. */
  public static Outcome run(Plan plan, Environment environment, RunOptions options) {
    return run(plan, environment, options, null);
  }

  public static Outcome run(
      Plan plan, Environment environment, RunOptions options, @Nullable RunObserver observer) {
    Engine engine = new Engine(plan, options, observer);
    try {
      Graph graph = engine.execute(environment);
      return engine.outcome(List.copyOf(engine.warnings), graph);
    } catch (DiagnosticException failure) {
      return engine.failure(failure.diagnostic());
    } catch (LimitExceeded limit) {
      return engine.failure(limit.at(engine.running));
    } catch (OutOfMemoryError exhausted) {
      // Without the run's tables there is room to say so.
      engine.predicates.clear();
      engine.built.clear();
      return engine.failure(LimitExceeded.memory().at(engine.running));
    } catch (StackOverflowError tooDeep) {
      LimitExceeded limit =
          new LimitExceeded(
              "the program is nested too deeply to run", "split it into smaller rules or queries");
      return engine.failure(limit.at(engine.running));
    }
  }

  @Override
  public Rows compile(List<? extends Step> steps, Rows input, Scope scope) {
    return new StepCompiler(scope, this::predicate).compile(steps, input);
  }

  @Override
  public List<Step> subquery(Expr subquery) {
    return optimizer().subquery(subquery);
  }

  private Optimizer optimizer() {
    return Objects.requireNonNull(optimizer);
  }

  private PredicateEvaluator predicate(Relation.Key key) {
    return predicates.computeIfAbsent(
        key, fresh -> new PredicateEvaluator(fresh, () -> optimizer().relation(fresh)));
  }

  @Override
  public Graph stageGraph(int stage, Run run) {
    while (built.size() < stage) {
      Plan.Stage update = plan.stages().get(built.size());
      Rows assembly =
          next ->
              built.add(new UpdateGraphBuilder(update, this::predicate, run).build())
                  && next.getAsBoolean();
      profiler.measured(update.location(), "update", () -> assembly).forEach(() -> true);
    }
    return built.get(stage - 1);
  }

  private Outcome failure(Diagnostic error) {
    return outcome(Stream.concat(warnings.stream(), Stream.of(error)).toList(), null);
  }

  private Outcome outcome(List<Diagnostic> diagnostics, @Nullable Graph graph) {
    List<Outcome.Measurement> profile = new ArrayList<>();
    profiler.accounts.forEach(
        (of, work) -> profile.add(measurement(of.location(), of.title(), work)));
    profile.sort(
        Comparator.comparing((Outcome.Measurement m) -> m.location().file().name())
            .thenComparingInt(m -> m.location().span().start()));
    return new Outcome(results, diagnostics, graph, List.copyOf(profile));
  }

  private static Outcome.Measurement measurement(
      Location location, String title, Profiler.Account work) {
    List<Outcome.Measurement> steps = new ArrayList<>();
    work.steps.forEach(
        (some, own) -> steps.add(measurement(location, PlanPrinter.title(some), own)));
    long nanos = work.nanos + steps.stream().mapToLong(Outcome.Measurement::nanos).sum();
    return new Outcome.Measurement(location, title, work.rows, nanos, List.copyOf(steps));
  }

  private @Nullable Graph execute(Environment environment) {
    Run run = new Run(plan, environment, profiler, this);
    warnings = run.warnings();
    optimizer = new Optimizer(plan, new RunGraphs(run, true));
    for (int i = 0; i < plan.queries().size(); i++) {
      Plan.Query query = plan.queries().get(i);
      environment.progress(i, plan.queries().size());
      buildStages(query.stage(), run);
      running = query.location();
      environment.checkpoint();
      answer(query, run);
      run.working().endQuery();
    }
    buildStages(plan.stages().size(), run);
    return options.wantsGraph() ? run.graph(plan.stages().size()) : null;
  }

  private void buildStages(int count, Run run) {
    for (int stage = 0; stage < count; stage++) {
      running = plan.stages().get(stage).location();
      Graph graph = run.graph(stage + 1);
      if (observer != null) {
        run.working().inputs().forEach(input -> observer.graph(input, null));
        observer.graph(graph, running);
      }
    }
  }

  private void answer(Plan.Query query, Run run) {
    Scope scope = new Scope(run, query.stage());
    List<Step> steps = optimizer().steps(query);
    Rows rows = profiler.measured(query.location(), "query", () -> inParallel(steps, query, scope));
    if (query.shown()) {
      QueryResult result = new ResultCollector(query, scope, options).collect(rows);
      results.add(result);
      if (observer != null) {
        show(result, query.stage(), run, observer);
      }
    } else {
      rows.forEach(() -> true);
    }
  }

  private Rows inParallel(List<Step> steps, Plan.Query query, Scope scope) {
    ParallelPart part = ParallelPart.of(steps, query, optimizer(), scope.run());
    if (part == null) {
      return scope.compile(steps);
    }
    Rows before = scope.compile(steps.subList(0, part.from()));
    Rows shared =
        part.compile(
            scope,
            (own, some) -> {
              StepCompiler compiler = new StepCompiler(own, this::predicate);
              Rows rows = compiler.compile(some, Rows.UNIT);
              return new Worker(own, compiler.source(), rows);
            });
    return scope.compile(steps.subList(part.to(), steps.size()), before.then(shared));
  }

  private void show(QueryResult result, int stage, Run run, RunObserver observer) {
    List<Graph> edited = run.working().withAdditions();
    run.working().inputs().forEach(input -> observer.graph(input, null));
    edited.forEach(graph -> observer.graph(graph, result.location()));
    List<Graph> newestFirst = new ArrayList<>(built.subList(0, stage));
    Collections.reverse(newestFirst);
    newestFirst.addAll(edited);
    observer.result(result, newestFirst);
  }
}
