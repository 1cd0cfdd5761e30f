package org.hashdl.lsp.handlers;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.Completion;
import org.hashdl.index.Snapshot;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ClientCapability;
import org.hashdl.lsp.session.ServerSession;
import org.hashdl.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** Completion. The items of a long list get their documentation when the client resolves them. */
final class CompletionHandler {
  private static final int MOST_DOCUMENTED = 300;

  private final ServerSession session;

  /** Clients resolve only items of the list that they show. */
  private volatile List<Completion> lastLongList = List.of();

  CompletionHandler(ServerSession session) {
    this.session = session;
  }

  @JsonRequest("textDocument/completion")
  CompletableFuture<@Nullable CompletionList> completion(CompletionParams params) {
    return session.withSnapshot(params.getTextDocument(), snapshot -> list(snapshot, params));
  }

  @JsonRequest("completionItem/resolve")
  CompletableFuture<CompletionItem> resolve(CompletionItem item) {
    return session.executor().answer(cancelled -> resolved(item));
  }

  private CompletionItem resolved(CompletionItem item) {
    if (item.getDocumentation() == null) {
      lastLongList.stream()
          .filter(
              each -> each.label().equals(item.getLabel()) && kind(each.kind()) == item.getKind())
          .findFirst()
          .ifPresent(completion -> document(item, completion));
    }
    return item;
  }

  private CompletionList list(Snapshot snapshot, CompletionParams params) {
    SourceFile source = snapshot.source();
    int offset = Positions.offset(source, params.getPosition());
    List<Completion> all =
        snapshot.file().map(file -> file.features().complete(offset)).orElse(List.of());
    // Sending thousands of items takes longer than finding them. The client asks again on typing.
    List<Completion> completions =
        all.size() > MOST_DOCUMENTED
            ? all.stream().filter(completion -> fitsTyped(completion, source, offset)).toList()
            : all;
    boolean isLong = completions.size() > MOST_DOCUMENTED;
    lastLongList = isLong ? completions : List.of();
    List<CompletionItem> items = new ArrayList<>();
    for (Completion completion : completions) {
      CompletionItem item = item(source, completion, items.size());
      if (!isLong) {
        document(item, completion);
      }
      items.add(item);
    }
    return new CompletionList(completions.size() < all.size(), items);
  }

  /** Whether the letters and digits typed so far come in its label, in order and in any case. */
  private static boolean fitsTyped(Completion completion, SourceFile source, int offset) {
    String label = completion.label().toLowerCase(Locale.ROOT);
    int start = Math.min(completion.replaces().start(), offset);
    String typed = source.text().substring(start, offset).toLowerCase(Locale.ROOT);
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

  private CompletionItem item(SourceFile source, Completion completion, int rank) {
    boolean snippet =
        completion.snippet() != null && session.client().has(ClientCapability.SNIPPETS);
    CompletionItem item = new CompletionItem(completion.label());
    item.setKind(kind(completion.kind()));
    item.setDetail(completion.detail().isEmpty() ? null : completion.detail());
    item.setSortText(Integer.toString(1_000_000 + rank));
    if (source.text(completion.replaces()).startsWith("`")) {
      // Clients match what was typed against this, and the label has no backtick.
      item.setFilterText(completion.text());
    }
    item.setInsertTextFormat(snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
    String text = snippet ? completion.snippet() : completion.text();
    item.setTextEdit(
        Either.forLeft(new TextEdit(Positions.range(source, completion.replaces()), text)));
    return item;
  }

  private void document(CompletionItem item, Completion completion) {
    item.setDocumentation(
        session
            .client()
            .documentation(completion.documentation(), ClientCapability.MARKDOWN_COMPLETION));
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
