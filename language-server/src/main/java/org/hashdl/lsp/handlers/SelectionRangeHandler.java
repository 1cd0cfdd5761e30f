package org.hashdl.lsp.handlers;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SelectionRange;
import org.eclipse.lsp4j.SelectionRangeParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.SelectionRanges;
import org.hashdl.index.ProgramFile;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** Expand selection. */
record SelectionRangeHandler(ServerSession session) {
  /** Each range nests in the JSON of the one inside it, and clients limit that depth. */
  private static final int DEEPEST = 64;

  @JsonRequest("textDocument/selectionRange")
  CompletableFuture<@Nullable List<SelectionRange>> selectionRange(SelectionRangeParams params) {
    return session.withFile(
        params.getTextDocument(),
        file -> params.getPositions().stream().map(position -> selection(file, position)).toList());
  }

  private static SelectionRange selection(ProgramFile file, Position position) {
    var chain = SelectionRanges.at(file.features(), Positions.offset(file.source(), position));
    SelectionRange range = null;
    for (int i = Math.min(chain.size(), DEEPEST) - 1; i >= 0; i--) {
      range = new SelectionRange(Positions.range(file.at(chain.get(i))), range);
    }
    return Objects.requireNonNull(range);
  }
}
