package org.hashdl.lsp.handlers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.DocumentLinkParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.SymbolTable;
import org.hashdl.index.FileRange;
import org.hashdl.index.GraphDefinitions;
import org.hashdl.index.ProgramFile;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** Go to definition, and the links from paths and names of graphs to their files. */
record DefinitionHandler(ServerSession session) {
  @JsonRequest("textDocument/definition")
  CompletableFuture<@Nullable List<Location>> definition(DefinitionParams params) {
    return session.navigate(
        params, (navigator, offset) -> Positions.locations(navigator.definitions(offset)));
  }

  @JsonRequest("textDocument/documentLink")
  CompletableFuture<@Nullable List<DocumentLink>> documentLink(DocumentLinkParams params) {
    return session.withFile(params.getTextDocument(), this::links);
  }

  private List<DocumentLink> links(ProgramFile file) {
    List<DocumentLink> links = new ArrayList<>();
    for (SymbolTable.Link link : file.symbols().links()) {
      List<FileRange> targets = new GraphDefinitions(session.workspace()).targets(file, link);
      if (!targets.isEmpty()) {
        links.add(new DocumentLink(Positions.range(file.at(link.span())), targets.get(0).uri()));
      }
    }
    return links;
  }
}
