package org.hashdl.lsp;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.hashdl.index.Document;
import org.hashdl.index.ProgramFile;
import org.hashdl.index.Snapshot;
import org.hashdl.index.Workspace;
import org.jspecify.annotations.Nullable;

/** The base of the handlers of requests about a document. */
abstract class DocumentHandler {
  final Client client;
  final Workspace workspace;
  final Workers workers;

  DocumentHandler(Client client, Workspace workspace, Workers workers) {
    this.client = client;
    this.workspace = workspace;
    this.workers = workers;
  }

  final <T> CompletableFuture<@Nullable T> aboutFile(
      TextDocumentIdentifier id, Function<ProgramFile, T> work) {
    return about(id, snapshot -> snapshot.file().map(work));
  }

  /** Answers from the version that the client had when it asked; with null if there is nothing. */
  final <T> CompletableFuture<@Nullable T> about(
      TextDocumentIdentifier id, Function<Snapshot, Optional<T>> work) {
    Optional<Document> document = workspace.document(Uris.key(id.getUri()));
    return workers.answer(
        cancelled -> document.map(workspace::snapshot).flatMap(work).orElse(null));
  }
}
