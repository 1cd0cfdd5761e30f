package org.hashdl.lsp.handlers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentRangeFormattingParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.api.Formatter;
import org.hashdl.index.Snapshot;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ServerSession;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Formats a document or a range. There is one style, so the client's tab settings are not read. */
record FormattingHandler(ServerSession session) {
  @JsonRequest("textDocument/formatting")
  CompletableFuture<@Nullable List<TextEdit>> formatting(DocumentFormattingParams params) {
    return session.withSnapshot(
        params.getTextDocument(),
        snapshot -> edits(snapshot, new Span(0, snapshot.source().text().length())));
  }

  @JsonRequest("textDocument/rangeFormatting")
  CompletableFuture<@Nullable List<TextEdit>> inRange(DocumentRangeFormattingParams params) {
    return session.withSnapshot(
        params.getTextDocument(),
        snapshot -> edits(snapshot, Positions.span(snapshot.source(), params.getRange())));
  }

  private static List<TextEdit> edits(Snapshot snapshot, Span range) {
    SourceFile source = snapshot.source();
    var limits = Formatter.limitsFor(source.path());
    return Positions.edits(
        source, Formatter.edits(source, snapshot.document().language(), limits, range));
  }
}
