package org.hashdl.lsp;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyIncomingCallsParams;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.CallHierarchyOutgoingCallsParams;
import org.eclipse.lsp4j.CallHierarchyPrepareParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.DocumentLinkOptions;
import org.eclipse.lsp4j.DocumentLinkParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.Renaming;
import org.hashdl.features.SymbolTable;
import org.hashdl.index.CallHierarchy;
import org.hashdl.index.Document;
import org.hashdl.index.GraphSources;
import org.hashdl.index.Navigator;
import org.hashdl.index.Site;
import org.hashdl.index.Workspace;
import org.hashdl.index.WorkspaceIndex;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** The requests that lead from a name to other places, in any file. */
final class Travel extends DocumentHandler {
  /** After this, a search for symbols answers from the files that are indexed so far. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final WorkspaceIndex index;

  Travel(Client client, Workspace workspace, Workers workers, WorkspaceIndex index) {
    super(client, workspace, workers);
    this.index = index;
  }

  static void announce(ServerCapabilities capabilities, Client client) {
    capabilities.setDefinitionProvider(true);
    capabilities.setReferencesProvider(true);
    capabilities.setDocumentHighlightProvider(true);
    capabilities.setCallHierarchyProvider(true);
    capabilities.setWorkspaceSymbolProvider(true);
    capabilities.setDocumentLinkProvider(new DocumentLinkOptions(false));
    capabilities.setRenameProvider(
        client.has(Ability.PREPARE_RENAME)
            ? Either.forRight(new RenameOptions(true))
            : Either.forLeft(true));
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    capabilities.setWorkspace(new WorkspaceServerCapabilities(folders));
  }

  @JsonNotification("workspace/didChangeWorkspaceFolders")
  void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    index.changeFolders(paths(params.getEvent().getAdded()), paths(params.getEvent().getRemoved()));
  }

  private static List<Path> paths(@Nullable List<WorkspaceFolder> folders) {
    return Stream.ofNullable(folders)
        .flatMap(List::stream)
        .flatMap(folder -> Stream.ofNullable(Uris.path(folder.getUri())))
        .toList();
  }

  @JsonRequest("textDocument/definition")
  CompletableFuture<@Nullable List<Location>> definition(DefinitionParams params) {
    return from(params, (navigator, offset) -> locations(navigator.definitions(offset)));
  }

  @JsonRequest("textDocument/references")
  CompletableFuture<@Nullable List<Location>> references(ReferenceParams params) {
    boolean all = params.getContext() == null || params.getContext().isIncludeDeclaration();
    return from(params, (navigator, offset) -> locations(navigator.references(offset, all)));
  }

  @JsonRequest("textDocument/documentHighlight")
  CompletableFuture<@Nullable List<DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return from(
        params,
        (navigator, offset) -> {
          SymbolTable table = navigator.file().symbols();
          return table.at(offset).stream()
              .flatMap(found -> table.occurrencesOf(found.symbol()).stream())
              .map(
                  each ->
                      new DocumentHighlight(
                          Positions.range(table.source(), each.span()),
                          each.defines()
                              ? DocumentHighlightKind.Write
                              : DocumentHighlightKind.Read))
              .toList();
        });
  }

  @JsonRequest("textDocument/documentLink")
  CompletableFuture<@Nullable List<DocumentLink>> documentLink(DocumentLinkParams params) {
    return aboutFile(
        params.getTextDocument(),
        file ->
            file.symbols().links().stream()
                .flatMap(
                    link ->
                        new GraphSources(workspace)
                            .targets(file, link).stream()
                                .limit(1)
                                .map(
                                    target ->
                                        new DocumentLink(
                                            Positions.range(file.at(link.span())), target.uri())))
                .toList());
  }

  @JsonRequest("textDocument/prepareRename")
  CompletableFuture<@Nullable PrepareRenameResult> prepareRename(PrepareRenameParams params) {
    return from(
        params,
        (navigator, offset) -> {
          SymbolTable table = navigator.file().symbols();
          if (table.at(offset).isEmpty()) {
            return null;
          }
          Span name = Renaming.target(table, offset).span();
          return new PrepareRenameResult(
              Positions.range(table.source(), name), table.source().text(name));
        });
  }

  @JsonRequest("textDocument/rename")
  CompletableFuture<@Nullable WorkspaceEdit> rename(RenameParams params) {
    return from(
        params,
        (navigator, offset) ->
            edit(navigator.rename(offset, Objects.requireNonNullElse(params.getNewName(), ""))));
  }

  private static WorkspaceEdit edit(List<Navigator.Change> changes) {
    Map<String, List<TextEdit>> byFile = new LinkedHashMap<>();
    for (Navigator.Change change : changes) {
      Document document = change.document();
      byFile.put(
          document.uri(),
          change.edits().stream()
              .map(
                  edit ->
                      new TextEdit(
                          Positions.range(document.source(), edit.span()), edit.replacement()))
              .toList());
    }
    return new WorkspaceEdit(byFile);
  }

  @JsonRequest("textDocument/prepareCallHierarchy")
  CompletableFuture<@Nullable List<CallHierarchyItem>> prepareCallHierarchy(
      CallHierarchyPrepareParams params) {
    return from(
        params,
        (navigator, offset) ->
            new CallHierarchy(navigator)
                .at(offset)
                .map(found -> List.of(item(found)))
                .orElse(null));
  }

  @JsonRequest("callHierarchy/incomingCalls")
  CompletableFuture<@Nullable List<CallHierarchyIncomingCall>> incomingCalls(
      CallHierarchyIncomingCallsParams params) {
    return from(
        params.getItem(),
        (navigator, offset) ->
            new CallHierarchy(navigator)
                .incoming(offset).stream()
                    .map(
                        calls ->
                            new CallHierarchyIncomingCall(
                                item(calls.other()), ranges(calls.atoms())))
                    .toList());
  }

  @JsonRequest("callHierarchy/outgoingCalls")
  CompletableFuture<@Nullable List<CallHierarchyOutgoingCall>> outgoingCalls(
      CallHierarchyOutgoingCallsParams params) {
    return from(
        params.getItem(),
        (navigator, offset) ->
            new CallHierarchy(navigator)
                .outgoing(offset).stream()
                    .map(
                        calls ->
                            new CallHierarchyOutgoingCall(
                                item(calls.other()), ranges(calls.atoms())))
                    .toList());
  }

  private static CallHierarchyItem item(CallHierarchy.Item found) {
    CallHierarchyItem item =
        new CallHierarchyItem(
            found.name(),
            Layout.kind(found.kind()),
            found.title().uri(),
            Positions.range(found.whole()),
            Positions.range(found.title()));
    item.setDetail(found.detail().isEmpty() ? null : found.detail());
    return item;
  }

  @JsonRequest("workspace/symbol")
  CompletableFuture<List<WorkspaceSymbol>> symbol(WorkspaceSymbolParams params) {
    long start = System.nanoTime();
    return workers.answer(
        cancelled ->
            index
                .find(
                    Objects.requireNonNullElse(params.getQuery(), ""),
                    () -> cancelled.getAsBoolean() || System.nanoTime() - start > PATIENCE_NANOS)
                .stream()
                .map(
                    found ->
                        new WorkspaceSymbol(
                            found.name(),
                            Layout.kind(found.kind()),
                            Either.forLeft(Positions.location(found.site()))))
                .toList());
  }

  private static List<Location> locations(List<Site> sites) {
    return sites.stream().map(Positions::location).toList();
  }

  private static List<Range> ranges(List<Site> sites) {
    return sites.stream().map(Positions::range).toList();
  }

  private interface Question<T> {
    @Nullable T answer(Navigator navigator, int offset);
  }

  private <T> CompletableFuture<@Nullable T> from(
      TextDocumentPositionParams params, Question<T> question) {
    return from(params.getTextDocument().getUri(), params.getPosition(), question);
  }

  private <T> CompletableFuture<@Nullable T> from(CallHierarchyItem item, Question<T> question) {
    return from(item.getUri(), item.getSelectionRange().getStart(), question);
  }

  /** The file need not be open: a client walks a call hierarchy without opening any. */
  private <T> CompletableFuture<@Nullable T> from(
      String uri, Position position, Question<T> question) {
    String key = Uris.key(uri);
    Optional<Document> open = workspace.document(key);
    return workers.answer(
        cancelled ->
            (open.isPresent()
                    ? workspace.snapshot(open.get()).file()
                    : workspace.file(key, Uris.path(uri)))
                .map(
                    file ->
                        question.answer(
                            new Navigator(workspace, index, file, cancelled),
                            Positions.offset(file.document().source(), position)))
                .orElse(null));
  }
}
