package org.hashdl.lsp.handlers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.OutlineEntry;
import org.hashdl.index.FileRange;
import org.hashdl.index.ProgramFile;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ClientCapability;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** The outline of a document: a tree, or a flat list for a client that knows no other. */
record DocumentSymbolHandler(ServerSession session) {
  @JsonRequest("textDocument/documentSymbol")
  CompletableFuture<@Nullable List<?>> documentSymbol(DocumentSymbolParams params) {
    return session.withFile(
        params.getTextDocument(),
        file ->
            session.client().has(ClientCapability.NESTED_SYMBOLS)
                ? nested(file, file.features().outline())
                : flat(file, file.features().outline(), null));
  }

  private static List<DocumentSymbol> nested(ProgramFile file, List<OutlineEntry> entries) {
    List<DocumentSymbol> symbols = new ArrayList<>();
    for (OutlineEntry entry : entries) {
      Range whole = Positions.range(file.at(entry.span()));
      Range title = Positions.range(file.at(entry.title()));
      DocumentSymbol symbol = new DocumentSymbol(entry.name(), kind(entry.kind()), whole, title);
      symbol.setDetail(entry.detail().isEmpty() ? null : entry.detail());
      symbol.setChildren(nested(file, entry.children()));
      symbols.add(symbol);
    }
    return symbols;
  }

  /** On the wire these are {@code SymbolInformation}, whose class is deprecated. */
  private static List<WorkspaceSymbol> flat(
      ProgramFile file, List<OutlineEntry> entries, @Nullable String container) {
    List<WorkspaceSymbol> symbols = new ArrayList<>();
    for (OutlineEntry entry : entries) {
      WorkspaceSymbol symbol = symbol(entry.name(), entry.kind(), file.at(entry.span()));
      symbol.setContainerName(container);
      symbols.add(symbol);
      symbols.addAll(flat(file, entry.children(), entry.name()));
    }
    return symbols;
  }

  static WorkspaceSymbol symbol(String name, OutlineEntry.Kind kind, FileRange range) {
    return new WorkspaceSymbol(name, kind(kind), Either.forLeft(Positions.location(range)));
  }

  /** Only kinds that every client knows. */
  static SymbolKind kind(OutlineEntry.Kind kind) {
    return switch (kind) {
      case FILE -> SymbolKind.File;
      case PREDICATE -> SymbolKind.Function;
      case QUERY -> SymbolKind.Method;
      case UPDATE -> SymbolKind.Namespace;
      case RULE -> SymbolKind.Constructor;
      case VARIABLE -> SymbolKind.Variable;
      case LABEL -> SymbolKind.Class;
    };
  }
}
