package org.hashdl.lsp.session;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.hashdl.index.Document;
import org.hashdl.index.Navigator;
import org.hashdl.index.ProgramFile;
import org.hashdl.index.Snapshot;
import org.hashdl.index.Workspace;
import org.hashdl.index.WorkspaceIndex;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.convert.Uris;
import org.jspecify.annotations.Nullable;

/** What all handlers of one connection share, and the ways to answer a request about a document. */
public record ServerSession(
    Client client, RequestExecutor executor, Workspace workspace, WorkspaceIndex index) {
  /** Answers a request about a position. */
  public interface PositionQuery<T> {
    @Nullable T answer(Navigator navigator, int offset);
  }

  /** Answers from the version that the client had when it asked; with null if it is not open. */
  public <T> CompletableFuture<@Nullable T> withSnapshot(
      TextDocumentIdentifier id, Function<Snapshot, @Nullable T> work) {
    Optional<Document> document = workspace.document(Uris.key(id.getUri()));
    return executor.answer(cancelled -> document.map(workspace::snapshot).map(work).orElse(null));
  }

  /** The same, and with null also if the document could not be analysed. */
  public <T> CompletableFuture<@Nullable T> withFile(
      TextDocumentIdentifier id, Function<ProgramFile, @Nullable T> work) {
    return withSnapshot(id, snapshot -> snapshot.file().map(work).orElse(null));
  }

  public <T> CompletableFuture<@Nullable T> navigate(
      TextDocumentPositionParams params, PositionQuery<T> query) {
    return navigate(params.getTextDocument().getUri(), params.getPosition(), query);
  }

  /** The file need not be open: a client walks a call hierarchy without opening any. */
  public <T> CompletableFuture<@Nullable T> navigate(
      String uri, Position position, PositionQuery<T> query) {
    String key = Uris.key(uri);
    Optional<Document> open = workspace.document(key);
    return executor.answer(
        cancelled -> {
          Optional<ProgramFile> found =
              open.isPresent()
                  ? workspace.snapshot(open.get()).file()
                  : workspace.file(key, Uris.path(uri));
          if (found.isEmpty()) {
            return null;
          }
          int offset = Positions.offset(found.get().source(), position);
          return query.answer(new Navigator(workspace, index, found.get(), cancelled), offset);
        });
  }
}
