package org.hashdl.lsp.handlers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.Hover;
import org.hashdl.features.Markup;
import org.hashdl.index.InlineResult;
import org.hashdl.index.Snapshot;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ClientCapability;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** Hover: what the language says of the word, and below it the last result of the statement. */
record HoverHandler(ServerSession session) {
  @JsonRequest("textDocument/hover")
  CompletableFuture<org.eclipse.lsp4j.@Nullable Hover> hover(HoverParams params) {
    return session.withSnapshot(params.getTextDocument(), snapshot -> hoverAt(snapshot, params));
  }

  private org.eclipse.lsp4j.@Nullable Hover hoverAt(Snapshot snapshot, HoverParams params) {
    int offset = Positions.offset(snapshot.source(), params.getPosition());
    List<Hover> parts = new ArrayList<>();
    snapshot.file().flatMap(file -> file.features().hover(offset)).ifPresent(parts::add);
    for (InlineResult result : session.workspace().results(snapshot.document())) {
      if (result.span().touches(offset)) {
        parts.add(new Hover(result.span(), result.table()));
      }
    }
    if (parts.isEmpty()) {
      return null;
    }
    Markup all =
        new Markup(parts.stream().flatMap(part -> part.content().blocks().stream()).toList());
    return new org.eclipse.lsp4j.Hover(
        session.client().render(all, ClientCapability.MARKDOWN_HOVER),
        Positions.range(snapshot.source(), parts.get(0).span()));
  }
}
