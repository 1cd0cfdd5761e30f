package org.hashdl.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.lsp.commands.ExecuteCommandHandler;
import org.hashdl.lsp.convert.Uris;
import org.hashdl.lsp.handlers.Handlers;
import org.hashdl.lsp.session.ClientCapability;
import org.hashdl.lsp.session.DiagnosticsPublisher;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** The start and the end of a connection. */
final class LifecycleHandler {
  private final ServerSession session;
  private final ConfigurationHandler settings;
  private final DiagnosticsPublisher publisher;
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
  private volatile boolean shutDown;

  LifecycleHandler(
      ServerSession session, ConfigurationHandler settings, DiagnosticsPublisher publisher) {
    this.session = session;
    this.settings = settings;
    this.publisher = publisher;
  }

  CompletableFuture<Integer> exitStatus() {
    return exitStatus;
  }

  /** Takes plain JSON: one oddly shaped capability that we never read must not stop the start. */
  @JsonRequest("initialize")
  CompletableFuture<InitializeResult> initialize(@Nullable JsonObject given) {
    JsonObject params = given == null ? new JsonObject() : given;
    session.client().setCapabilities(ClientCapability.in(params.get("capabilities")));
    List<Path> folders = folders(params);
    settings.initialize(
        folders.isEmpty() ? null : folders.get(0), params.get("initializationOptions"));
    session.index().changeFolders(folders, List.of());
    if (params.get("processId") instanceof JsonPrimitive id && id.isNumber()) {
      // A parent that cannot be seen, as from inside a container, is not taken for dead.
      ProcessHandle.of(id.getAsLong())
          .ifPresent(parent -> publisher.poll(() -> exitUnless(parent.isAlive())));
    }
    session.executor().open();
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities(), new ServerInfo("hashdl", HashdlServer.version())));
  }

  private static List<Path> folders(JsonObject params) {
    List<JsonElement> uris = new ArrayList<>();
    if (params.get("workspaceFolders") instanceof JsonArray folders && !folders.isEmpty()) {
      folders.forEach(
          folder -> uris.add(folder instanceof JsonObject named ? named.get("uri") : folder));
    } else {
      uris.add(params.get("rootUri"));
    }
    return uris.stream()
        .filter(JsonPrimitive.class::isInstance)
        .flatMap(uri -> Stream.ofNullable(Uris.path(uri.getAsString())))
        .toList();
  }

  private ServerCapabilities capabilities() {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    ExecuteCommandOptions commands =
        new ExecuteCommandOptions(
            List.of(
                ExecuteCommandHandler.RUN,
                ExecuteCommandHandler.REPORT,
                ExecuteCommandHandler.APPLY_FIX));
    commands.setWorkDoneProgress(true);
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setTextDocumentSync(sync);
    capabilities.setExecuteCommandProvider(commands);
    capabilities.setWorkspace(new WorkspaceServerCapabilities(folders));
    Handlers.announce(capabilities, session.client());
    return capabilities;
  }

  @JsonNotification("initialized")
  void initialized(@Nullable JsonElement params) {
    settings.fetch();
  }

  @JsonNotification("$/setTrace")
  void setTrace(@Nullable JsonElement params) {
    // The server has no trace to switch.
  }

  @JsonRequest("shutdown")
  CompletableFuture<@Nullable Object> shutdown() {
    shutDown = true;
    session.executor().close();
    return CompletableFuture.completedFuture(null);
  }

  @JsonNotification("exit")
  void exit() {
    exitStatus.complete(shutDown ? 0 : 1);
  }

  private void exitUnless(boolean parentLives) {
    if (!parentLives) {
      exit();
    }
  }
}
