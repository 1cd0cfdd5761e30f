package org.hashdl.lsp.handlers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintKind;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.index.InlineResult;
import org.hashdl.index.Snapshot;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ClientCapability;
import org.hashdl.lsp.session.FeatureToggle;
import org.hashdl.lsp.session.ServerSession;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Inlay hints: the last result after a statement, and the inferred kinds of columns. */
record InlayHintHandler(ServerSession session) {
  @JsonRequest("textDocument/inlayHint")
  CompletableFuture<@Nullable List<InlayHint>> inlayHint(InlayHintParams params) {
    return session.withSnapshot(params.getTextDocument(), snapshot -> hints(snapshot, params));
  }

  private List<InlayHint> hints(Snapshot snapshot, InlayHintParams params) {
    SourceFile source = snapshot.source();
    Span wanted = Positions.span(source, params.getRange());
    List<InlayHint> hints = new ArrayList<>();
    if (session.client().isEnabled(FeatureToggle.RESULT_HINTS)) {
      session.workspace().results(snapshot.document()).stream()
          .filter(result -> wanted.touches(result.span().end()))
          .forEach(result -> hints.add(resultHint(source, result)));
    }
    if (session.client().isEnabled(FeatureToggle.KIND_HINTS)) {
      snapshot.file().stream()
          .flatMap(file -> file.features().kindHints().stream())
          .filter(kind -> wanted.touches(kind.offset()))
          .forEach(kind -> hints.add(kindHint(source, kind.offset(), kind.kind())));
    }
    return hints;
  }

  private static InlayHint kindHint(SourceFile source, int offset, String kind) {
    InlayHint hint = new InlayHint(Positions.position(source, offset), Either.forLeft(": " + kind));
    hint.setKind(InlayHintKind.Type);
    return hint;
  }

  private InlayHint resultHint(SourceFile source, InlineResult result) {
    int end = result.span().end();
    int after = source.text().startsWith(";", end) ? end + 1 : end;
    String label = (result.stale() ? "⇒ (stale) " : "⇒ ") + result.preview().line();
    InlayHint hint = new InlayHint(Positions.position(source, after), Either.forLeft(label));
    hint.setPaddingLeft(true);
    hint.setTooltip(session.client().render(result.table(), ClientCapability.MARKDOWN_HOVER));
    return hint;
  }
}
