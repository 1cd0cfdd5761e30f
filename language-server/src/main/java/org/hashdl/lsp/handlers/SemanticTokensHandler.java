package org.hashdl.lsp.handlers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.SemanticTokenModifiers;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SemanticTokensRangeParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.Occurrence;
import org.hashdl.features.Symbol;
import org.hashdl.features.SymbolTable;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ServerSession;
import org.hashdl.source.LineIndex;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Semantic tokens for names. Only standard types are used, so every theme and client has them. */
record SemanticTokensHandler(ServerSession session) {
  private static final List<String> TYPES =
      List.of(
          SemanticTokenTypes.Function,
          SemanticTokenTypes.Variable,
          SemanticTokenTypes.TypeParameter,
          SemanticTokenTypes.Parameter,
          SemanticTokenTypes.Type,
          SemanticTokenTypes.Property);
  private static final List<String> MODIFIERS =
      List.of(SemanticTokenModifiers.Declaration, SemanticTokenModifiers.DefaultLibrary);
  private static final int DECLARATION = 1;
  private static final int DEFAULT_LIBRARY = 2;

  static final SemanticTokensLegend LEGEND = new SemanticTokensLegend(TYPES, MODIFIERS);

  @JsonRequest("textDocument/semanticTokens/full")
  CompletableFuture<@Nullable SemanticTokens> full(SemanticTokensParams params) {
    return session.withFile(
        params.getTextDocument(), file -> tokens(file.symbols(), new Span(0, Integer.MAX_VALUE)));
  }

  @JsonRequest("textDocument/semanticTokens/range")
  CompletableFuture<@Nullable SemanticTokens> inRange(SemanticTokensRangeParams params) {
    return session.withFile(
        params.getTextDocument(),
        file -> tokens(file.symbols(), Positions.span(file.source(), params.getRange())));
  }

  private static SemanticTokens tokens(SymbolTable table, Span wanted) {
    LineIndex lines = table.source().lines();
    List<Integer> data = new ArrayList<>();
    int lastLine = 0;
    int lastColumn = 0;
    for (Occurrence name : table.occurrences()) {
      Span span = table.withHash(name);
      int line = lines.lineOf(span.start());
      if (span.end() <= wanted.start()
          || span.start() >= wanted.end()
          || line != lines.lineOf(span.end())) {
        continue;
      }
      int column = lines.columnOf(span.start());
      data.add(line - lastLine);
      data.add(line == lastLine ? column - lastColumn : column);
      data.add(span.end() - span.start());
      data.add(TYPES.indexOf(type(name)));
      data.add(
          (name.defines() ? DECLARATION : 0)
              | (name.symbol().kind() == Symbol.Kind.BUILT_IN ? DEFAULT_LIBRARY : 0));
      lastLine = line;
      lastColumn = column;
    }
    return new SemanticTokens(data);
  }

  private static String type(Occurrence name) {
    return switch (name.symbol().kind()) {
      case PREDICATE, BUILT_IN -> SemanticTokenTypes.Function;
      case VARIABLE -> name.list() ? SemanticTokenTypes.TypeParameter : SemanticTokenTypes.Variable;
      case PARAMETER -> SemanticTokenTypes.Parameter;
      case LABEL -> SemanticTokenTypes.Type;
      case KEY -> SemanticTokenTypes.Property;
    };
  }
}
