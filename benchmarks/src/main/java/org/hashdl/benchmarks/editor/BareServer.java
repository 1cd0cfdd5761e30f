package org.hashdl.benchmarks.editor;

import com.google.gson.Gson;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageClient;

/** The yardstick for starting: an LSP4J server that finds nothing wrong with any document. */
public final class BareServer {
  private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();

  private BareServer() {}

  public static void main(String[] args) throws ExecutionException, InterruptedException {
    BareServer server = new BareServer();
    Launcher<LanguageClient> launcher =
        Launcher.createLauncher(server, LanguageClient.class, System.in, System.out);
    server.client.complete(launcher.getRemoteProxy());
    launcher.startListening().get();
    System.exit(0);
  }

  /** The command that starts it, with no more on the class path than it needs. */
  static List<String> command() {
    return Commands.java(BareServer.class, LanguageClient.class, Launcher.class, Gson.class);
  }

  @JsonRequest("initialize")
  CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    return CompletableFuture.completedFuture(new InitializeResult(new ServerCapabilities()));
  }

  @JsonNotification("initialized")
  void initialized(InitializedParams params) {
    // There is nothing to set up.
  }

  @JsonNotification("textDocument/didOpen")
  void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem opened = params.getTextDocument();
    client
        .join()
        .publishDiagnostics(
            new PublishDiagnosticsParams(opened.getUri(), List.of(), opened.getVersion()));
  }
}
