package org.hashdl.lsp;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SelectionRange;
import org.eclipse.lsp4j.SelectionRangeParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SemanticTokensRangeParams;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.Outline;
import org.hashdl.features.Regions;
import org.hashdl.features.Signature;
import org.hashdl.index.ProgramFile;
import org.hashdl.index.Workspace;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** The requests about the shape of one text: its outline, folds, selections, calls and colours. */
final class Layout extends DocumentHandler {
  private static final int DEEPEST_SELECTION = 64;

  Layout(Client client, Workspace workspace, Workers workers) {
    super(client, workspace, workers);
  }

  static void announce(ServerCapabilities capabilities) {
    capabilities.setDocumentSymbolProvider(true);
    capabilities.setFoldingRangeProvider(true);
    capabilities.setSelectionRangeProvider(true);
    capabilities.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
    capabilities.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Colours.legend(), true, true));
  }

  /** Only kinds that every client knows. */
  static SymbolKind kind(Outline.Kind kind) {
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

  @JsonRequest("textDocument/documentSymbol")
  CompletableFuture<@Nullable List<Object>> documentSymbol(DocumentSymbolParams params) {
    return aboutFile(
        params.getTextDocument(),
        file ->
            file.navigation().outline().stream()
                .<Object>flatMap(
                    entry ->
                        client.has(Ability.NESTED_SYMBOLS)
                            ? Stream.of(nested(file, entry))
                            : flat(file, entry, null))
                .toList());
  }

  private static DocumentSymbol nested(ProgramFile file, Outline entry) {
    DocumentSymbol symbol =
        new DocumentSymbol(
            entry.name(),
            kind(entry.kind()),
            Positions.range(file.at(entry.span())),
            Positions.range(file.at(entry.title())));
    symbol.setDetail(entry.detail().isEmpty() ? null : entry.detail());
    symbol.setChildren(entry.children().stream().map(child -> nested(file, child)).toList());
    return symbol;
  }

  /** On the wire these are {@code SymbolInformation}, whose class is deprecated. */
  private static Stream<WorkspaceSymbol> flat(
      ProgramFile file, Outline entry, @Nullable String container) {
    WorkspaceSymbol symbol =
        new WorkspaceSymbol(
            entry.name(),
            kind(entry.kind()),
            Either.forLeft(Positions.location(file.at(entry.span()))));
    symbol.setContainerName(container);
    return Stream.concat(
        Stream.of(symbol),
        entry.children().stream().flatMap(child -> flat(file, child, entry.name())));
  }

  @JsonRequest("textDocument/foldingRange")
  CompletableFuture<@Nullable List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return aboutFile(
        params.getTextDocument(),
        file -> Regions.folds(file.navigation()).stream().map(Layout::fold).toList());
  }

  private static FoldingRange fold(Regions.Fold fold) {
    FoldingRange range = new FoldingRange(fold.firstLine(), fold.lastLine());
    range.setKind(
        switch (fold.kind()) {
          case CODE -> null;
          case COMMENT -> FoldingRangeKind.Comment;
          case IMPORTS -> FoldingRangeKind.Imports;
        });
    return range;
  }

  @JsonRequest("textDocument/selectionRange")
  CompletableFuture<@Nullable List<SelectionRange>> selectionRange(SelectionRangeParams params) {
    return aboutFile(
        params.getTextDocument(),
        file -> params.getPositions().stream().map(position -> selection(file, position)).toList());
  }

  private static SelectionRange selection(ProgramFile file, Position position) {
    List<Span> chain =
        Regions.selections(file.navigation(), Positions.offset(file.document().source(), position));
    SelectionRange range = null;
    // Each range nests in the JSON of the one inside it, and clients limit that depth.
    for (int i = Math.min(chain.size(), DEEPEST_SELECTION) - 1; i >= 0; i--) {
      range = new SelectionRange(Positions.range(file.at(chain.get(i))), range);
    }
    return Objects.requireNonNull(range);
  }

  @JsonRequest("textDocument/signatureHelp")
  CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return about(
        params.getTextDocument(),
        snapshot ->
            snapshot
                .file()
                .flatMap(
                    file ->
                        Signature.at(
                            file.navigation(),
                            Positions.offset(file.document().source(), params.getPosition())))
                .map(
                    call ->
                        new SignatureHelp(
                            List.of(information(call.signature())), 0, call.argument())));
  }

  private SignatureInformation information(Signature signature) {
    String label = signature.label();
    SignatureInformation information = new SignatureInformation(label);
    information.setParameters(
        signature.parameterSpans().stream().map(span -> parameter(label, span)).toList());
    if (!signature.documentation().blocks().isEmpty()) {
      MarkupContent content = client.render(signature.documentation(), Ability.MARKDOWN_SIGNATURE);
      information.setDocumentation(
          client.has(Ability.MARKDOWN_SIGNATURE)
              ? Either.forRight(content)
              : Either.forLeft(content.getValue()));
    }
    return information;
  }

  private ParameterInformation parameter(String label, Span span) {
    ParameterInformation parameter =
        new ParameterInformation(label.substring(span.start(), span.end()));
    if (client.has(Ability.PARAMETER_OFFSETS)) {
      parameter.setLabel(org.eclipse.lsp4j.jsonrpc.messages.Tuple.two(span.start(), span.end()));
    }
    return parameter;
  }

  @JsonRequest("textDocument/semanticTokens/full")
  CompletableFuture<@Nullable SemanticTokens> semanticTokens(SemanticTokensParams params) {
    return aboutFile(
        params.getTextDocument(),
        file -> Colours.of(file.symbols(), new Span(0, Integer.MAX_VALUE)));
  }

  @JsonRequest("textDocument/semanticTokens/range")
  CompletableFuture<@Nullable SemanticTokens> semanticTokensInRange(
      SemanticTokensRangeParams params) {
    return aboutFile(
        params.getTextDocument(),
        file ->
            Colours.of(
                file.symbols(), Positions.span(file.document().source(), params.getRange())));
  }
}
