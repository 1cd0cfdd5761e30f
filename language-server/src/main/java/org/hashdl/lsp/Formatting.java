package org.hashdl.lsp;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentRangeFormattingParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.api.Formatter;
import org.hashdl.index.Document;
import org.hashdl.index.Workspace;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Formats a document or a range. There is one style, so the client's tab settings are not read. */
final class Formatting extends DocumentHandler {
  Formatting(Client client, Workspace workspace, Workers workers) {
    super(client, workspace, workers);
  }

  @JsonRequest("textDocument/formatting")
  CompletableFuture<@Nullable List<TextEdit>> formatting(DocumentFormattingParams params) {
    return about(
        params.getTextDocument(),
        snapshot ->
            edits(snapshot.document(), new Span(0, snapshot.document().source().text().length())));
  }

  @JsonRequest("textDocument/rangeFormatting")
  CompletableFuture<@Nullable List<TextEdit>> rangeFormatting(
      DocumentRangeFormattingParams params) {
    return about(
        params.getTextDocument(),
        snapshot ->
            edits(
                snapshot.document(),
                Positions.span(snapshot.document().source(), params.getRange())));
  }

  private static Optional<List<TextEdit>> edits(Document document, Span range) {
    SourceFile source = document.source();
    return Optional.of(
        Formatter.edits(source, document.language(), Formatter.limitsFor(source.path()), range)
            .stream()
            .map(edit -> new TextEdit(Positions.range(source, edit.span()), edit.replacement()))
            .toList());
  }
}
