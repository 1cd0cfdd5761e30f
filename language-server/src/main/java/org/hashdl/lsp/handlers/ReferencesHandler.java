package org.hashdl.lsp.handlers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.SymbolTable;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** Find references in all files, and highlight those in one. */
record ReferencesHandler(ServerSession session) {
  @JsonRequest("textDocument/references")
  CompletableFuture<@Nullable List<Location>> references(ReferenceParams params) {
    boolean all = params.getContext() == null || params.getContext().isIncludeDeclaration();
    return session.navigate(
        params, (navigator, offset) -> Positions.locations(navigator.references(offset, all)));
  }

  @JsonRequest("textDocument/documentHighlight")
  CompletableFuture<@Nullable List<DocumentHighlight>> highlight(DocumentHighlightParams params) {
    return session.navigate(params, (navigator, at) -> highlights(navigator.file().symbols(), at));
  }

  private static List<DocumentHighlight> highlights(SymbolTable table, int offset) {
    return table.at(offset).stream()
        .flatMap(found -> table.occurrencesOf(found.symbol()).stream())
        .map(
            each ->
                new DocumentHighlight(
                    Positions.range(table.source(), each.span()),
                    each.defines() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read))
        .toList();
  }
}
