package org.hashdl.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.Completion;
import org.hashdl.features.Markup;
import org.hashdl.index.Snapshot;
import org.hashdl.index.Workspace;
import org.hashdl.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** Completion. The items of a long list get their documentation when the client resolves them. */
final class Proposals extends DocumentHandler {
  private static final int MOST_DOCUMENTED = 300;

  /** Clients resolve only items of the list that they show. */
  private volatile List<Completion> lastLongList = List.of();

  Proposals(Client client, Workspace workspace, Workers workers) {
    super(client, workspace, workers);
  }

  @JsonRequest("textDocument/completion")
  CompletableFuture<@Nullable CompletionList> completion(CompletionParams params) {
    return about(params.getTextDocument(), snapshot -> completions(snapshot, params.getPosition()));
  }

  @JsonRequest("completionItem/resolve")
  CompletableFuture<CompletionItem> resolve(CompletionItem item) {
    return workers.answer(
        cancelled -> {
          if (item.getDocumentation() == null) {
            lastLongList.stream()
                .filter(
                    proposal ->
                        proposal.label().equals(item.getLabel())
                            && kind(proposal.kind()) == item.getKind())
                .findFirst()
                .ifPresent(proposal -> document(item, proposal));
          }
          return item;
        });
  }

  private Optional<CompletionList> completions(Snapshot snapshot, Position position) {
    SourceFile source = snapshot.document().source();
    int offset = Positions.offset(source, position);
    List<Completion> all =
        snapshot.features().map(features -> features.complete(offset)).orElse(List.of());
    // Sending thousands of items takes longer than finding them. The client asks again as one
    // types.
    List<Completion> proposals =
        all.size() > MOST_DOCUMENTED
            ? all.stream().filter(proposal -> fitsTyped(proposal, source, offset)).toList()
            : all;
    boolean isLong = proposals.size() > MOST_DOCUMENTED;
    lastLongList = isLong ? proposals : List.of();
    List<CompletionItem> items = new ArrayList<>();
    for (Completion proposal : proposals) {
      CompletionItem item = item(source, proposal, items.size());
      if (!isLong) {
        document(item, proposal);
      }
      items.add(item);
    }
    return Optional.of(new CompletionList(proposals.size() < all.size(), items));
  }

  /** Whether the letters and digits typed so far come in its label, in order and in any case. */
  private static boolean fitsTyped(Completion proposal, SourceFile source, int offset) {
    String label = proposal.label().toLowerCase(Locale.ROOT);
    String typed =
        source
            .text()
            .substring(Math.min(proposal.replaces().start(), offset), offset)
            .toLowerCase(Locale.ROOT);
    int from = 0;
    for (int i = 0; i < typed.length(); i++) {
      if (Character.isLetterOrDigit(typed.charAt(i))) {
        from = label.indexOf(typed.charAt(i), from) + 1;
        if (from == 0) {
          return false;
        }
      }
    }
    return true;
  }

  private CompletionItem item(SourceFile source, Completion proposal, int rank) {
    boolean snippet = proposal.snippet() != null && client.has(Ability.SNIPPETS);
    CompletionItem item = new CompletionItem(proposal.label());
    item.setKind(kind(proposal.kind()));
    item.setDetail(proposal.detail().isEmpty() ? null : proposal.detail());
    item.setSortText(Integer.toString(1_000_000 + rank));
    if (source.text(proposal.replaces()).startsWith("`")) {
      // Clients match what was typed against this, and the label has no backtick.
      item.setFilterText(proposal.text());
    }
    item.setInsertTextFormat(snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
    item.setTextEdit(
        Either.forLeft(
            new TextEdit(
                Positions.range(source, proposal.replaces()),
                snippet ? proposal.snippet() : proposal.text())));
    return item;
  }

  private void document(CompletionItem item, Completion proposal) {
    Markup documentation = proposal.documentation();
    if (!documentation.blocks().isEmpty()) {
      var content = client.render(documentation, Ability.MARKDOWN_COMPLETION);
      item.setDocumentation(
          client.has(Ability.MARKDOWN_COMPLETION)
              ? Either.forRight(content)
              : Either.forLeft(content.getValue()));
    }
  }

  private static CompletionItemKind kind(Completion.Kind kind) {
    return switch (kind) {
      case PREDICATE, FUNCTION -> CompletionItemKind.Function;
      case VARIABLE -> CompletionItemKind.Variable;
      case LABEL -> CompletionItemKind.Class;
      case KEY -> CompletionItemKind.Property;
      case KEYWORD -> CompletionItemKind.Keyword;
      case PARAMETER -> CompletionItemKind.Constant;
    };
  }
}
