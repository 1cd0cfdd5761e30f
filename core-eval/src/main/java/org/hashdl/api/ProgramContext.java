package org.hashdl.api;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.hashdl.check.Analysis;
import org.hashdl.check.Inputs;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.diagnostic.Severity;
import org.hashdl.engine.Engine;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.RunOptions;
import org.hashdl.engine.runtime.Environment;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.formats.Settings;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.LoadedGraph;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.lower.Selection;
import org.hashdl.plan.Plan;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Supplies one program's imports, graphs and parameters to the checker and the engine. */
final class ProgramContext implements Inputs, Environment {
  private final Session session;
  private final SourceFile source;
  private final Language language;
  private final Settings settings;
  private final @Nullable ProgramContext user;
  private final Map<String, Value> parameters;
  private @Nullable Analysis analysis;
  private @Nullable Graph result;

  /** Creates the context of a program that is the input of {@code user}, or else the main one. */
  ProgramContext(
      Session session,
      SourceFile source,
      @Nullable Language given,
      Settings settings,
      @Nullable ProgramContext user) {
    this.session = session;
    this.source = source;
    language = given != null ? given : Language.of(source);
    this.settings = settings;
    this.user = user;
    parameters = new HashMap<>(settings.params());
    parameters.putAll(user == null ? session.request.parameters : user.parameters);
  }

  Analysis analysis() {
    if (analysis == null) {
      analysis = language.analyse(source, this);
    }
    return analysis;
  }

  Plan plan(Selection selection, boolean wantsGraph) {
    return language.lower(analysis(), selection, wantsGraph, parameters);
  }

  @Override
  public SourceFile imported(String path, Location at) {
    return session.files.imported(path, at, limits());
  }

  @Override
  public boolean hasDefaultGraph() {
    return isReplaced(null) || settings.defaultGraph() != null || session.hasBrokenSettings();
  }

  @Override
  public Limits limits() {
    return settings.sourceLimits();
  }

  @Override
  public Schema schema(@Nullable GraphReference reference) {
    Location naming = naming(reference);
    try {
      return session.hasBrokenSettings()
          ? Schema.UNKNOWN
          : reading(naming, () -> schemaOf(parts(reference), naming));
    } catch (DiagnosticException failure) {
      if (naming != null) {
        throw failure;
      }
      // Nothing in the program is to blame, so the checker has no place for it.
      session.report(failure.diagnostic());
      return Schema.UNKNOWN;
    }
  }

  private Schema schemaOf(GraphResolver parts, @Nullable Location naming) {
    List<Schema> schemas = new ArrayList<>();
    parts.programs().forEach(path -> schemas.add(input(path, naming).analysis().resultSchema()));
    if (parts.programs().isEmpty() && !parts.isEmpty()) {
      session
          .graphs
          .get(parts.files(), session.request.host.awaitsGraphs())
          .ifPresent(loaded -> schemas.add(Schema.of(accept(loaded, naming))));
    }
    boolean single = schemas.size() == 1 && (parts.files().isEmpty() || parts.programs().isEmpty());
    return single ? schemas.get(0) : Schema.UNKNOWN;
  }

  @Override
  public Graph graph(@Nullable GraphReference reference) {
    Location naming = naming(reference);
    return reading(naming, () -> graphOf(parts(reference), naming));
  }

  private Graph graphOf(GraphResolver parts, @Nullable Location naming) {
    if (parts.programs().isEmpty()) {
      return parts.isEmpty()
          ? Graph.EMPTY
          : accept(session.graphs.get(parts.files(), true).orElseThrow(), naming);
    }
    if (parts.files().isEmpty() && parts.programs().size() == 1) {
      return input(parts.programs().get(0), naming).result();
    }
    GraphReader reader = new GraphReader(this::checkpoint);
    parts.programs().forEach(path -> reader.add(input(path, naming).result(), path));
    parts.files().forEach(reader::add);
    return accept(reader.finish(), naming);
  }

  private Graph accept(LoadedGraph loaded, @Nullable Location naming) {
    loaded.warnings().forEach(warning -> session.tellOnce(warning, Severity.WARNING, naming));
    loaded.notes().forEach(note -> session.tellOnce(note, Severity.INFO, naming));
    return loaded.graph();
  }

  private <T> T reading(@Nullable Location naming, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException unreadable) {
      throw new DiagnosticException(session.problems.error(unreadable.problem(), naming));
    } catch (LimitExceeded limit) {
      throw new DiagnosticException(limit.at(orStart(naming)));
    }
  }

  /** Where the program names the graph that is really read, if it does. */
  private @Nullable Location naming(@Nullable GraphReference reference) {
    return reference == null || isReplaced(reference) ? null : reference.location();
  }

  private boolean isReplaced(@Nullable GraphReference reference) {
    return user == null
        && !session.request.graphs.isEmpty()
        && (reference == null || language == Language.DATALOG);
  }

  private GraphResolver parts(@Nullable GraphReference reference) {
    GraphResolver parts = new GraphResolver(settings, session.request.host);

    if (isReplaced(reference)) {
      session.request.graphs.forEach(name -> parts.add(name, session.request.directory));
    } else if (reference != null) {
      parts.add(reference.text(), session.files.folderOf(reference.location().file()));
    } else {
      parts.addDefault();
    }
    return parts;
  }

  /** The program in a file that is this one's input, checked and without errors. */
  private ProgramContext input(Path path, @Nullable Location naming) {
    SourceFile file = session.files.source(path, limits(), naming);
    refuseCircle(file, orStart(naming));
    ProgramContext input = session.inputs.get(file);
    if (input == null) {
      Settings own = ProgramFiles.settings(session.files.folderOf(file), session.request.host);
      input = new ProgramContext(session, file, null, own, this);
      input.analysis();
      session.inputs.put(file, input);
    }
    for (Diagnostic error : input.analysis().diagnostics()) {
      if (error.isError()) {
        String message =
            "the program `%s` has an error in line %s: %s"
                .formatted(file.name(), error.location().line(), error.message());
        throw new DiagnosticException(
            naming == null
                ? error
                : Diagnostic.of(Code.UNREADABLE_INPUT, naming, message)
                    .withRelated(error.location(), error.message()));
      }
    }
    return input;
  }

  private void refuseCircle(SourceFile input, Location at) {
    Deque<String> circle = new ArrayDeque<>(List.of(input.name()));
    for (ProgramContext open = this; open != null; open = open.user) {
      circle.addFirst(open.source.name());
      if (open.source.equals(input)) {
        throw ProgramFiles.circular("inputs", List.copyOf(circle), at);
      }
    }
  }

  /** The graph that the program builds, for another program to read. */
  private Graph result() {
    if (result == null) {
      Outcome outcome =
          Engine.run(
              plan(new Selection.GraphOnly(), true),
              this,
              new RunOptions(Long.MAX_VALUE, false, true));
      for (Diagnostic diagnostic : outcome.diagnostics()) {
        if (diagnostic.isError()) {
          throw new DiagnosticException(diagnostic);
        }
        session.report(diagnostic);
      }
      result = Objects.requireNonNull(outcome.graph()).detached();
    }
    return result;
  }

  private Location orStart(@Nullable Location naming) {
    return naming != null ? naming : source.at(new Span(0, 0));
  }

  @Override
  public @Nullable Value parameter(String name) {
    return parameters.get(name);
  }

  @Override
  public void checkpoint() {
    session.checkpoint();
  }

  @Override
  public void progress(int done, int total) {
    if (user == null) {
      session.request.host.progress(done, total);
    }
  }
}
