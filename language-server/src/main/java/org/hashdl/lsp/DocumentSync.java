package org.hashdl.lsp;

import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.util.Objects;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.hashdl.api.Language;
import org.hashdl.index.Document;
import org.hashdl.index.Workspace;
import org.hashdl.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** Keeps the workspace's texts equal to the editor's. It runs on the reading thread, in order. */
final class DocumentSync {
  private final Workspace workspace;
  private final Publisher publisher;

  DocumentSync(Workspace workspace, Publisher publisher) {
    this.workspace = workspace;
    this.publisher = publisher;
  }

  static Document document(String uri, @Nullable String languageId, int version, String text) {
    Path path = Uris.path(uri);
    SourceFile source = new SourceFile(path == null ? uri : path.toString(), path, text);
    Language language =
        switch (String.valueOf(languageId)) {
          case "hashdl" -> Objects.requireNonNullElse(Language.byExtension(uri), Language.DATALOG);
          case "isogql" -> Language.GQL;
          default -> Language.of(source);
        };
    return new Document(Uris.key(uri), uri, version, language, source);
  }

  @JsonNotification("textDocument/didOpen")
  void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    // A client may send us hashdl.json or a graph too; those are read from disk.
    if (!item.getUri().matches("(?i).*\\.(json|csv|tsv)")) {
      workspace.put(
          document(item.getUri(), item.getLanguageId(), item.getVersion(), item.getText()));
      publisher.refreshSoon();
    }
  }

  @JsonNotification("textDocument/didChange")
  void didChange(DidChangeTextDocumentParams params) {
    Integer version = params.getTextDocument().getVersion();
    workspace
        .document(Uris.key(params.getTextDocument().getUri()))
        .map(
            old ->
                old.edited(
                    version == null ? old.version() + 1 : version,
                    Positions.apply(old.source(), params.getContentChanges())))
        .ifPresent(workspace::put);
    publisher.refreshSoon();
  }

  @JsonNotification("textDocument/didClose")
  void didClose(DidCloseTextDocumentParams params) {
    workspace.close(Uris.key(params.getTextDocument().getUri()));
    publisher.refreshSoon();
  }

  @JsonNotification("textDocument/didSave")
  void didSave(JsonElement params) {
    publisher.refreshSoon();
  }

  @JsonNotification("workspace/didChangeWatchedFiles")
  void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    for (FileEvent event : params.getChanges()) {
      if (event.getType() == FileChangeType.Deleted) {
        publisher.clearIfDeleted(Uris.key(event.getUri()));
      }
    }
    publisher.index().refreshSoon();
    publisher.refreshSoon();
  }
}
