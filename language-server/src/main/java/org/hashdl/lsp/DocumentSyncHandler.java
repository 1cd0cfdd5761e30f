package org.hashdl.lsp;

import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.hashdl.index.Document;
import org.hashdl.index.Workspace;
import org.hashdl.index.WorkspaceIndex;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.convert.Uris;
import org.hashdl.lsp.session.DiagnosticsPublisher;
import org.jspecify.annotations.Nullable;

/**
 * Applies the editor's document changes to the workspace, in order, on the thread that reads them.
 */
record DocumentSyncHandler(
    Workspace workspace, WorkspaceIndex index, DiagnosticsPublisher publisher) {

  @JsonNotification("textDocument/didOpen")
  void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    // A client may send us hashdl.json or a graph too; those are read from disk.
    if (!item.getUri().matches("(?i).*\\.(json|csv|tsv)")) {
      workspace.put(
          Uris.document(item.getUri(), item.getLanguageId(), item.getVersion(), item.getText()));
      publisher.refreshSoon();
    }
  }

  @JsonNotification("textDocument/didChange")
  void didChange(DidChangeTextDocumentParams params) {
    Integer version = params.getTextDocument().getVersion();
    Document old = workspace.document(Uris.key(params.getTextDocument().getUri())).orElse(null);
    if (old != null) {
      String text = Positions.apply(old.source(), params.getContentChanges());
      workspace.put(old.edited(version == null ? old.version() + 1 : version, text));
    }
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
    index.refreshSoon();
    publisher.refreshSoon();
  }

  @JsonNotification("workspace/didChangeWorkspaceFolders")
  void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    index.changeFolders(paths(params.getEvent().getAdded()), paths(params.getEvent().getRemoved()));
  }

  private static List<Path> paths(@Nullable List<WorkspaceFolder> folders) {
    return Stream.ofNullable(folders)
        .flatMap(List::stream)
        .flatMap(folder -> Stream.ofNullable(Uris.path(folder.getUri())))
        .toList();
  }
}
