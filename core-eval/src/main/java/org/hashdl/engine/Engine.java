package org.hashdl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Plan;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Runs plans. Deeply nested programs need a thread with a deep stack. */
public final class Engine {
  private final Plan plan;
  private final RunOptions options;
  private final Profiler profiler;
  private final @Nullable RunObserver observer;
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

  /** Runs a plan. Errors are in the outcome; only cancellation by the environment is thrown. */
  public static Outcome run(Plan plan, Environment environment, RunOptions options) {
    return run(plan, environment, options, null);
  }

  public static Outcome run(
      Plan plan, Environment environment, RunOptions options, @Nullable RunObserver observer) {
    Engine engine = new Engine(plan, options, observer);
    try {
      Graph graph = engine.execute(environment);
      return new Outcome(
          engine.results, List.copyOf(engine.warnings), graph, engine.profiler.measurements());
    } catch (DiagnosticException failure) {
      return engine.failure(failure.diagnostic());
    } catch (LimitExceeded limit) {
      return engine.failure(limit.at(engine.running));
    } catch (OutOfMemoryError exhausted) {
      // The run's tables are garbage by now, so there is room to say so.
      return engine.failure(LimitExceeded.memory().at(engine.running));
    } catch (StackOverflowError tooDeep) {
      LimitExceeded limit =
          new LimitExceeded(
              "the program is nested too deeply to run", "split it into smaller rules or queries");
      return engine.failure(limit.at(engine.running));
    }
  }

  private Outcome failure(Diagnostic error) {
    return new Outcome(
        results,
        Stream.concat(warnings.stream(), Stream.of(error)).toList(),
        null,
        profiler.measurements());
  }

  private @Nullable Graph execute(Environment environment) {
    Run run = new Run(plan, environment, profiler);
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
      Graph built = run.graph(stage + 1);
      if (observer != null) {
        run.working().inputs().forEach(input -> observer.graph(input, null));
        observer.graph(built, running);
      }
    }
  }

  private void answer(Plan.Query query, Run run) {
    Scope scope = new Scope(run, query.stage());
    Rows rows = profiler.measured(query.location(), "query", Steps.compile(query.steps(), scope));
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

  private static void show(QueryResult result, int stage, Run run, RunObserver observer) {
    List<Graph> edited = run.working().withAdditions();
    run.working().inputs().forEach(input -> observer.graph(input, null));
    edited.forEach(graph -> observer.graph(graph, result.location()));
    List<Graph> newestFirst = new ArrayList<>();
    for (int built = stage; built > 0; built--) {
      newestFirst.add(run.graph(built));
    }
    newestFirst.addAll(edited);
    observer.result(result, newestFirst);
  }
}
