package org.hashdl.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hashdl.check.Analysis;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.diagnostic.Severity;
import org.hashdl.engine.Engine;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.RunOptions;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.formats.Settings;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.lower.Selection;
import org.hashdl.plan.Plan;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** One request on its way through the pipeline: read, check, lower, run. */
final class Session {
  final Request request;
  final InputDiagnostics problems;
  final ProgramFiles files;

  final SessionGraphs graphs;

  /** The programs that serve as inputs, so that each is checked and run once. */
  final Map<SourceFile, ProgramContext> inputs = new HashMap<>();

  private final Watchdog watchdog;
  private final MemoryGuard memory;
  private final List<Diagnostic> found = new ArrayList<>();
  private final Set<InputProblem> warned = new HashSet<>();
  private Settings settings = Settings.NONE;
  private boolean brokenSettings;
  private @Nullable Analysis analysis;
  private Location start;

  Session(Request request, GraphCache cache) {
    this.request = request;
    problems = new InputDiagnostics(request.directory, cache.dataLines);
    files = new ProgramFiles(request.host, problems);
    watchdog = new Watchdog(request.host);
    graphs = new SessionGraphs(cache, request.host, watchdog);
    memory = new MemoryGuard(graphs::releaseOthers);
    start = new SourceFile(problems.name(request.path), request.path, "").at(new Span(0, 0));
  }

  Checked check() {
    guarded(this::analyse);
    return new Checked(analysis, diagnostics());
  }

  Explained explain() {
    String plan = ifSound(main -> Engine.explain(lower(main), main)).orElse(null);
    return new Explained(plan, diagnostics());
  }

  Outcome run() {
    Optional<Outcome> outcome =
        ifSound(main -> Engine.run(lower(main), main, options(), request.observer));
    outcome.ifPresent(done -> done.diagnostics().forEach(found -> report(placed(found))));
    List<Diagnostic> diagnostics = diagnostics();
    boolean failed = diagnostics.stream().anyMatch(Diagnostic::isError);
    return new Outcome(
        outcome.map(Outcome::results).orElse(List.of()),
        diagnostics,
        failed ? null : outcome.map(Outcome::graph).orElse(null),
        outcome.map(Outcome::profile).orElse(List.of()));
  }

  /** A limit that was passed outside any statement is shown at the start of the program. */
  private Diagnostic placed(Diagnostic diagnostic) {
    if (!diagnostic.location().file().name().isEmpty()) {
      return diagnostic;
    }
    return new LimitExceeded(diagnostic.message(), String.valueOf(diagnostic.help())).at(start);
  }

  private <T> Optional<T> ifSound(Function<ProgramContext, T> work) {
    return guarded(this::analyse)
        .filter(main -> diagnostics().stream().noneMatch(Diagnostic::isError))
        .flatMap(main -> guarded(() -> work.apply(main)));
  }

  private ProgramContext analyse() {
    readSettings();
    SourceFile source = request.source.apply(files, settings.sourceLimits());
    start = source.at(new Span(0, 0));
    ProgramContext main = new ProgramContext(this, source, request.language, settings, null);
    analysis = main.analysis();
    found.addAll(analysis.diagnostics());
    return main;
  }

  private void readSettings() {
    try {
      settings = ProgramFiles.settings(request.folder(), request.host);
    } catch (InputException mistake) {
      brokenSettings = true;
      report(problems.error(mistake.problem(), null));
    }
    if (request.editorLimits) {
      watchdog.limitTime(
          Duration.ofSeconds(settings.limit(Settings.Limit.SECONDS)),
          "raise `limits.seconds` in hashdl.json or the editor's settings");
    } else if (request.timeout != null) {
      watchdog.limitTime(request.timeout, "raise `--timeout`");
    }
  }

  private Plan lower(ProgramContext main) {
    try {
      return main.plan(request.selection, request.wantsGraph);
    } catch (IllegalArgumentException unknown) {
      if (request.selection instanceof Selection.Predicates) {
        throw new InvalidRequestException(String.valueOf(unknown.getMessage()));
      }
      throw unknown;
    }
  }

  private RunOptions options() {
    long rows = request.editorLimits ? settings.limit(Settings.Limit.ROWS) : request.rowLimit;
    return new RunOptions(rows, request.keepRows, request.wantsGraph, request.profile);
  }

  /** Does some work; if that ends in a way that a user can act on, reports it and gives nothing. */
  private <T> Optional<T> guarded(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (DiagnosticException failure) {
      report(failure.diagnostic());
    } catch (InputException unreadable) {
      report(problems.error(unreadable.problem(), null));
    } catch (LimitExceeded limit) {
      report(limit.at(start));
    } catch (OutOfMemoryError shortMemory) {
      report(LimitExceeded.memory().at(start));
    } catch (StackOverflowError tooDeep) {
      report(
          Diagnostic.of(
                  Code.LIMIT_EXCEEDED, start, "the program nests deeper than the stack allows")
              .withHelp("split it into smaller parts"));
    }
    return Optional.empty();
  }

  /** Adds a diagnostic, in place of any that says the same with whatever severity. */
  void report(Diagnostic diagnostic) {
    found.removeIf(
        other ->
            other.code() == diagnostic.code()
                && other.message().equals(diagnostic.message())
                && other.location().span().equals(diagnostic.location().span())
                && other.location().file().name().equals(diagnostic.location().file().name()));
    found.add(diagnostic);
  }

  void checkpoint() {
    watchdog.check();
    memory.check();
  }

  void tellOnce(InputProblem warning, Severity severity, @Nullable Location naming) {
    if (warned.add(warning)) {
      report(problems.remark(warning, severity, naming));
    }
  }

  /** If so, the names and mappings of graphs are not known, and no graph is read. */
  boolean hasBrokenSettings() {
    return brokenSettings;
  }

  private List<Diagnostic> diagnostics() {
    return new DiagnosticPolicy(settings, analysis).apply(found);
  }
}
