package org.hashdl.lsp.handlers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.FoldingRanges;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** Folding. */
record FoldingRangeHandler(ServerSession session) {
  @JsonRequest("textDocument/foldingRange")
  CompletableFuture<@Nullable List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return session.withFile(
        params.getTextDocument(),
        file -> FoldingRanges.of(file.features()).stream().map(this::convert).toList());
  }

  private FoldingRange convert(FoldingRanges.Fold fold) {
    FoldingRange range = new FoldingRange(fold.firstLine(), fold.lastLine());
    range.setKind(
        switch (fold.kind()) {
          case CODE -> null;
          case COMMENT -> FoldingRangeKind.Comment;
          case IMPORTS -> FoldingRangeKind.Imports;
        });
    return range;
  }
}
