package org.hashdl.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.relation.PredicateEvaluator;
import org.hashdl.engine.runtime.Environment;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.engine.runtime.Profiler;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.update.UpdateGraphBuilder;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Plan;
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
    plan.relations()
        .forEach(relation -> predicates.put(relation.key(), new PredicateEvaluator(relation)));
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
    return new StepCompiler(scope, predicates).compile(steps, input);
  }

  @Override
  public Graph stageGraph(int stage, Run run) {
    while (built.size() < stage) {
      Plan.Stage update = plan.stages().get(built.size());
      Rows assembly =
          next ->
              built.add(new UpdateGraphBuilder(update, predicates, run).build())
                  && next.getAsBoolean();
      profiler.measured(update.location(), "update", assembly).forEach(() -> true);
    }
    return built.get(stage - 1);
  }

  private Outcome failure(Diagnostic error) {
    return outcome(Stream.concat(warnings.stream(), Stream.of(error)).toList(), null);
  }

  private Outcome outcome(List<Diagnostic> diagnostics, @Nullable Graph graph) {
    List<Outcome.Measurement> profile = new ArrayList<>();
    profiler.accounts.forEach(
        (of, work) ->
            profile.add(new Outcome.Measurement(of.location(), of.title(), work.rows, work.nanos)));
    profile.sort(
        Comparator.comparing((Outcome.Measurement m) -> m.location().file().name())
            .thenComparingInt(m -> m.location().span().start()));
    return new Outcome(results, diagnostics, graph, List.copyOf(profile));
  }

  private @Nullable Graph execute(Environment environment) {
    Run run = new Run(plan, environment, profiler, this);
    warnings = run.warnings();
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
    Rows rows = profiler.measured(query.location(), "query", scope.compile(query.steps()));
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
