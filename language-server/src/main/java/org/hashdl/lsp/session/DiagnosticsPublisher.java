package org.hashdl.lsp.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.hashdl.api.DeepStack;
import org.hashdl.index.Document;
import org.hashdl.index.Snapshot;
import org.hashdl.index.Workspace;
import org.hashdl.lsp.convert.DiagnosticConverter;
import org.hashdl.lsp.convert.Uris;

/**
 * Publishes diagnostics, and tells the client when to ask again for hints, tokens and lenses. One
 * thread analyses and publishes, so an older version's diagnostics never follow a newer one's, and
 * edits that come while it is busy are taken together.
 */
public final class DiagnosticsPublisher implements Workspace.Listener {
  /** Files are polled, because not every client watches them, and none outside its folders. */
  private static final long POLL_MILLIS = 500;

  private final Client client;
  private final Workspace workspace = new Workspace(this);

  private final ScheduledExecutorService analyser =
      Executors.newSingleThreadScheduledExecutor(DeepStack::new);
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(DeepStack::new);
  private final Set<String> queued = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean refreshQueued = new AtomicBoolean();
  private final AtomicBoolean redrawQueued = new AtomicBoolean();

  /** The URI under which each document's diagnostics stand. Only the analyser touches it. */
  private final Map<String, String> published = new HashMap<>();

  public DiagnosticsPublisher(Client client) {
    this.client = client;
    poll(workspace::refresh);
    LoadProgressReporter loads = new LoadProgressReporter(client);
    poll(() -> loads.update(workspace.loads()));
  }

  public Workspace workspace() {
    return workspace;
  }

  public void poll(Runnable look) {
    var unused =
        watcher.scheduleWithFixedDelay(
            RequestExecutor.loggingFailures(look), POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Looks for changed files now, without waiting for the next poll. */
  public void refreshSoon() {
    if (!refreshQueued.getAndSet(true)) {
      watcher.execute(RequestExecutor.loggingFailures(this::refresh));
    }
  }

  private void refresh() {
    refreshQueued.set(false);
    workspace.refresh();
  }

  @Override
  public void diagnosticsChanged(String key) {
    if (queued.add(key)) {
      analyser.execute(RequestExecutor.loggingFailures(() -> publish(key)));
    }
  }

  @Override
  public void resultsChanged() {
    if (client.has(ClientCapability.INLAY_REFRESH)) {
      watcher.execute(
          RequestExecutor.loggingFailures(
              () -> Client.ignoreAnswer(client.remote().refreshInlayHints())));
    }
  }

  @Override
  public void analysisChanged() {
    if (!redrawQueued.getAndSet(true)) {
      watcher.execute(RequestExecutor.loggingFailures(this::redraw));
    }
  }

  private void redraw() {
    redrawQueued.set(false);
    if (client.has(ClientCapability.INLAY_REFRESH)) {
      Client.ignoreAnswer(client.remote().refreshInlayHints());
    }
    if (client.has(ClientCapability.TOKEN_REFRESH)) {
      Client.ignoreAnswer(client.remote().refreshSemanticTokens());
    }
    if (client.has(ClientCapability.LENS_REFRESH)) {
      Client.ignoreAnswer(client.remote().refreshCodeLenses());
    }
  }

  /** Takes back the diagnostics of a file that is gone, until its buffer is next edited. */
  public void clearIfDeleted(String key) {
    Path path = Uris.path(key);
    if (path != null) {
      analyser.execute(RequestExecutor.loggingFailures(() -> clearIfDeleted(key, path)));
    }
  }

  private void clearIfDeleted(String key, Path path) {
    if (!Files.exists(path)) {
      clear(key);
    }
  }

  private void publish(String key) {
    queued.remove(key);
    Document document = workspace.document(key).orElse(null);
    if (document == null) {
      clear(key);
      return;
    }
    Snapshot snapshot = workspace.snapshot(document);
    DiagnosticConverter converter = new DiagnosticConverter(workspace, document);
    var diagnostics = workspace.diagnostics(snapshot).stream().map(converter::convert).toList();
    if (workspace.isCurrent(snapshot)) {
      published.put(key, document.uri());
      var params = new PublishDiagnosticsParams(document.uri(), diagnostics, document.version());
      client.remote().publishDiagnostics(params);
    }
  }

  private void clear(String key) {
    String uri = published.remove(key);
    if (uri != null) {
      client.remote().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
    }
  }
}
