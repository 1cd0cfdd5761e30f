package org.hashdl.lsp.handlers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** Search for a symbol in all files. */
record WorkspaceSymbolHandler(ServerSession session) {
  /** After this, a search answers from the files that are indexed so far. */
  private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(2);

  @JsonRequest("workspace/symbol")
  CompletableFuture<List<WorkspaceSymbol>> symbol(WorkspaceSymbolParams params) {
    long start = System.nanoTime();
    return session.executor().answer(cancelled -> find(params.getQuery(), start, cancelled));
  }

  private List<WorkspaceSymbol> find(
      @Nullable String query, long start, BooleanSupplier cancelled) {
    BooleanSupplier giveUp =
        () -> cancelled.getAsBoolean() || System.nanoTime() - start > TIMEOUT_NANOS;
    return session.index().find(query == null ? "" : query, giveUp).stream()
        .map(found -> DocumentSymbolHandler.symbol(found.name(), found.kind(), found.range()))
        .toList();
  }
}
