package org.hashdl.lsp.handlers;

import java.util.List;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DocumentLinkOptions;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.hashdl.lsp.session.Client;
import org.hashdl.lsp.session.ClientCapability;
import org.hashdl.lsp.session.ServerSession;

/** Lists the handlers of the language features, and announces them to the client. */
public final class Handlers {
  private Handlers() {}

  public static List<Object> all(ServerSession session) {
    return List.of(
        new CallHierarchyHandler(session),
        new CodeActionHandler(session),
        new CodeLensHandler(session),
        new CompletionHandler(session),
        new DefinitionHandler(session),
        new DocumentSymbolHandler(session),
        new FoldingRangeHandler(session),
        new FormattingHandler(session),
        new HoverHandler(session),
        new InlayHintHandler(session),
        new ReferencesHandler(session),
        new RenameHandler(session),
        new SelectionRangeHandler(session),
        new SemanticTokensHandler(session),
        new SignatureHelpHandler(session),
        new WorkspaceSymbolHandler(session));
  }

  public static void announce(ServerCapabilities server, Client client) {
    server.setCallHierarchyProvider(true);
    server.setCodeActionProvider(
        client.has(ClientCapability.ACTION_LITERALS)
            ? Either.forRight(new CodeActionOptions(CodeActionHandler.KINDS))
            : Either.forLeft(true));
    server.setCodeLensProvider(new CodeLensOptions(false));
    server.setCompletionProvider(new CompletionOptions(true, List.of(".", ":", "#", "@", "$")));
    server.setDefinitionProvider(true);
    server.setDocumentFormattingProvider(true);
    server.setDocumentHighlightProvider(true);
    server.setDocumentLinkProvider(new DocumentLinkOptions(false));
    server.setDocumentRangeFormattingProvider(true);
    server.setDocumentSymbolProvider(true);
    server.setFoldingRangeProvider(true);
    server.setHoverProvider(true);
    server.setInlayHintProvider(true);
    server.setReferencesProvider(true);
    server.setRenameProvider(
        client.has(ClientCapability.PREPARE_RENAME)
            ? Either.forRight(new RenameOptions(true))
            : Either.forLeft(true));
    server.setSelectionRangeProvider(true);
    server.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(SemanticTokensHandler.LEGEND, true, true));
    server.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
    server.setWorkspaceSymbolProvider(true);
  }
}
