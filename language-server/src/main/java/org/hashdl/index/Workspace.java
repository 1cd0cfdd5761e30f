package org.hashdl.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hashdl.api.Hashdl;
import org.hashdl.api.Language;
import org.hashdl.api.LoadProgress;
import org.hashdl.api.Request;
import org.hashdl.check.Statement;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;
import org.hashdl.engine.RunObserver;
import org.hashdl.features.run.ResultPreview;
import org.hashdl.features.run.RunTargets;
import org.hashdl.formats.Settings;
import org.hashdl.lower.Selection;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The open documents, what is known about each, and which files that knowledge rests on. Nothing
 * slow happens under its lock: analyses are lazy, and runs take it only to store their results.
 */
public final class Workspace {
  /** Told of changes, under the workspace's lock, so it must only queue its work. */
  public interface Listener {
    void diagnosticsChanged(String key);

    void resultsChanged();

    /** A text that has not changed has a new analysis, because a file or a setting has. */
    default void analysisChanged() {}
  }

  private static final class Entry {
    Snapshot snapshot;
    final RunHistory history = new RunHistory();
    final @Nullable Path realPath;

    Entry(Snapshot snapshot) {
      this.snapshot = snapshot;
      Path path = snapshot.document().source().path();
      this.realPath = path == null ? null : realPath(path);
    }
  }

  final Hashdl hashdl = new Hashdl();
  private final Listener listener;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private volatile Path root = Path.of("").toAbsolutePath();
  private volatile Function<Path, Settings> settings = folder -> Settings.NONE;

  public Workspace(Listener listener) {
    this.listener = listener;
  }

  public List<LoadProgress> loads() {
    return hashdl.loads();
  }

  /** Sets where the paths of a document without a file start from. */
  public void setRoot(Path folder) {
    root = folder;
  }

  /** Sets the editor's settings, given for the folder of each program. */
  public synchronized void configure(Function<Path, Settings> editorSettings) {
    settings = editorSettings;
    entries.forEach((key, entry) -> refresh(key, entry, true));
  }

  /** Opens a document, or takes its next version. */
  public synchronized void put(Document document) {
    Snapshot snapshot = new Snapshot(document, this);
    Entry entry = entries.computeIfAbsent(document.key(), key -> new Entry(snapshot));
    String before = entry.snapshot.document().source().text();
    entry.snapshot = snapshot;
    if (entry.history.edit(before, document.source().text())) {
      listener.resultsChanged();
    }
    listener.diagnosticsChanged(document.key());
  }

  public synchronized void close(String key) {
    entries.remove(key);
    listener.diagnosticsChanged(key);
  }

  public synchronized Optional<Document> document(String key) {
    return Optional.ofNullable(entries.get(key)).map(entry -> entry.snapshot.document());
  }

  synchronized List<Document> documents() {
    return entries.values().stream().map(entry -> entry.snapshot.document()).toList();
  }

  /** The open document of a key, or else the program at a path. */
  public Optional<ProgramFile> file(String key, @Nullable Path path) {
    Optional<Document> open = document(key);
    return open.isPresent()
        ? snapshot(open.get()).file()
        : Optional.ofNullable(path).flatMap(this::file);
  }

  /** The program at a path, as it is in the editor or else on disk. */
  Optional<ProgramFile> file(Path path) {
    Optional<Document> open = document(path);
    return open.isPresent() ? snapshot(open.get()).file() : ProgramFile.read(path);
  }

  /** Where the paths in a document start from. */
  Path folderOf(Document document) {
    Path path = document.source().path();
    return path == null ? root : path.resolveSibling("");
  }

  Optional<Path> resolve(Document document, String path) {
    try {
      return Optional.of(folderOf(document).resolve(path).normalize());
    } catch (InvalidPathException reportedByTheChecker) {
      return Optional.empty();
    }
  }

  /** The open document that is stored at a path, be it through a link. */
  public Optional<Document> document(Path path) {
    Path real = realPath(path);
    synchronized (this) {
      return entries.values().stream()
          .filter(
              entry ->
                  real.equals(entry.realPath)
                      || path.equals(entry.snapshot.document().source().path()))
          .map(entry -> entry.snapshot.document())
          .findFirst();
    }
  }

  /** The URI of a file, as the client spells it if it is open. */
  public String uriOf(Path path) {
    return document(path).map(Document::uri).orElseGet(() -> path.toUri().toString());
  }

  /** The analysis of this version of a document, with all other files as they are now. */
  public synchronized Snapshot snapshot(Document document) {
    Entry entry = current(document);
    if (entry == null) {
      return new Snapshot(document, this);
    }
    refresh(document.key(), entry, false);
    return entry.snapshot;
  }

  /** Whether a snapshot is still the newest of an open document. */
  public synchronized boolean isCurrent(Snapshot snapshot) {
    Entry entry = entries.get(snapshot.document().key());
    return entry != null && entry.snapshot.equals(snapshot);
  }

  /** What the checker found, and with it what the last run of this very text ran into. */
  public List<Diagnostic> diagnostics(Snapshot snapshot) {
    List<Diagnostic> checked = snapshot.checked().diagnostics();
    synchronized (this) {
      Entry entry = current(snapshot.document());
      return entry == null ? checked : entry.history.diagnostics().orElse(checked);
    }
  }

  public synchronized List<InlineResult> results(Document document) {
    Entry entry = current(document);
    if (entry == null) {
      return List.of();
    }
    refresh(document.key(), entry, false);
    return entry.history.results();
  }

  /**
   * Looks at the files that the open documents depend on, and outdates what rests on a changed one.
   */
  public void refresh() {
    List<String> keys;
    synchronized (this) {
      keys = List.copyOf(entries.keySet());
    }
    for (String key : keys) {
      synchronized (this) {
        Entry entry = entries.get(key);
        if (entry != null) {
          refresh(key, entry, false);
        }
      }
    }
  }

  private void refresh(String key, Entry entry, boolean everything) {
    boolean outdated = everything || entry.snapshot.dependencies().haveChanged();
    if (outdated) {
      entry.snapshot = new Snapshot(entry.snapshot.document(), this);
      listener.analysisChanged();
    }
    if (entry.history.refresh(everything)) {
      listener.resultsChanged();
      outdated = true;
    }
    if (outdated) {
      listener.diagnosticsChanged(key);
    }
  }

  /** Runs one statement, or the whole text if it is null, and keeps the results for display. */
  public Outcome run(
      Snapshot snapshot,
      @Nullable Statement statement,
      RunControl control,
      @Nullable RunObserver observer) {
    Document document = snapshot.document();
    EditorHost host = new EditorHost(this, control);
    Selection selection =
        statement == null ? new Selection.Everything() : new Selection.One(statement);
    Outcome outcome =
        hashdl.run(request(document, host).selection(selection).editorLimits().observer(observer));
    List<InlineResult> results = new ArrayList<>();
    // Only an open document shows results in its text.
    for (QueryResult result :
        document(document.key()).isPresent() ? outcome.results() : List.<QueryResult>of()) {
      Optional<Statement> shownAt =
          statement != null ? Optional.of(statement) : statementOf(result, snapshot);
      if (shownAt.isPresent()) {
        ResultPreview preview = ResultPreview.of(result);
        results.add(new InlineResult(shownAt.get().span(), preview, false, host.dependencies));
      }
    }
    synchronized (this) {
      Entry entry = current(document);
      if (entry != null) {
        Span ran =
            statement == null ? new Span(0, document.source().text().length()) : statement.span();
        entry.history.add(ran, results, outcome.diagnostics(), host.dependencies);
        listener.resultsChanged();
        listener.diagnosticsChanged(document.key());
      }
    }
    return outcome;
  }

  private static Optional<Statement> statementOf(QueryResult result, Snapshot snapshot) {
    return snapshot
        .analysis()
        .filter(analysis -> result.location().file().equals(analysis.source()))
        .flatMap(analysis -> RunTargets.at(analysis, result.location().span().start()));
  }

  private @Nullable Entry current(Document document) {
    Entry entry = entries.get(document.key());
    return entry != null && entry.snapshot.document().equals(document) ? entry : null;
  }

  Request request(Document document, EditorHost host) {
    return Request.ofSource(document.source(), document.language()).directory(root).host(host);
  }

  @Nullable String openText(Path path) {
    return Language.byExtension(path) == null && !Files.isRegularFile(path)
        ? null
        : document(path).map(document -> document.source().text()).orElse(null);
  }

  Settings settings(Path folder) {
    return settings.apply(folder);
  }

  static Path realPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notOnDisk) {
      return path;
    }
  }
}
