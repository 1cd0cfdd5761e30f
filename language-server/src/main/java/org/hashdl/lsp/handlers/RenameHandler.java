package org.hashdl.lsp.handlers;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.Renaming;
import org.hashdl.features.SymbolTable;
import org.hashdl.index.Document;
import org.hashdl.index.Navigator;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ServerSession;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Rename a predicate or a variable. */
record RenameHandler(ServerSession session) {
  @JsonRequest("textDocument/prepareRename")
  CompletableFuture<@Nullable PrepareRenameResult> prepareRename(PrepareRenameParams params) {
    return session.navigate(params, (navigator, at) -> target(navigator.file().symbols(), at));
  }

  @JsonRequest("textDocument/rename")
  CompletableFuture<@Nullable WorkspaceEdit> rename(RenameParams params) {
    String name = Objects.requireNonNullElse(params.getNewName(), "");
    return session.navigate(params, (navigator, offset) -> edit(navigator.rename(offset, name)));
  }

  private static @Nullable PrepareRenameResult target(SymbolTable table, int offset) {
    if (table.at(offset).isEmpty()) {
      return null;
    }
    Span name = Renaming.target(table, offset).span();
    return new PrepareRenameResult(
        Positions.range(table.source(), name), table.source().text(name));
  }

  private static WorkspaceEdit edit(List<Navigator.Change> changes) {
    WorkspaceEdit edit = new WorkspaceEdit();
    for (Navigator.Change change : changes) {
      Document document = change.document();
      edit.getChanges().put(document.uri(), Positions.edits(document.source(), change.edits()));
    }
    return edit;
  }
}
