package org.hashdl.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintKind;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.Hover;
import org.hashdl.features.Markup;
import org.hashdl.features.Navigation;
import org.hashdl.index.InlineResult;
import org.hashdl.index.Snapshot;
import org.hashdl.index.Workspace;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** What the editor shows in and around the text: hovers and inlay hints. */
final class Assistance extends DocumentHandler {
  Assistance(Client client, Workspace workspace, Workers workers) {
    super(client, workspace, workers);
  }

  @JsonRequest("textDocument/hover")
  CompletableFuture<org.eclipse.lsp4j.@Nullable Hover> hover(HoverParams params) {
    return about(params.getTextDocument(), snapshot -> hoverAt(snapshot, params.getPosition()));
  }

  @JsonRequest("textDocument/inlayHint")
  CompletableFuture<@Nullable List<InlayHint>> inlayHint(InlayHintParams params) {
    return about(
        params.getTextDocument(),
        snapshot -> {
          SourceFile source = snapshot.document().source();
          Span wanted = Positions.span(source, params.getRange());
          List<InlayHint> hints = new ArrayList<>();
          if (client.wants(Switch.RESULT_HINTS)) {
            workspace.results(snapshot.document()).stream()
                .filter(result -> wanted.touches(result.span().end()))
                .forEach(result -> hints.add(hint(source, result)));
          }
          if (client.wants(Switch.KIND_HINTS)) {
            snapshot.file().stream()
                .flatMap(file -> file.navigation().kindHints().stream())
                .filter(kind -> wanted.touches(kind.offset()))
                .forEach(kind -> hints.add(hint(source, kind)));
          }
          return Optional.of(hints);
        });
  }

  /** What the language says of the word, and below it the result of the statement. */
  private Optional<org.eclipse.lsp4j.Hover> hoverAt(Snapshot snapshot, Position position) {
    SourceFile source = snapshot.document().source();
    int offset = Positions.offset(source, position);
    List<Hover> parts = new ArrayList<>();
    snapshot.features().flatMap(features -> features.hover(offset)).ifPresent(parts::add);
    workspace.results(snapshot.document()).stream()
        .filter(result -> result.span().touches(offset))
        .forEach(
            result -> parts.add(new Hover(result.span(), result.preview().table(result.stale()))));
    Markup all =
        new Markup(parts.stream().flatMap(part -> part.content().blocks().stream()).toList());
    return parts.stream()
        .findFirst()
        .map(
            first ->
                new org.eclipse.lsp4j.Hover(
                    client.render(all, Ability.MARKDOWN_HOVER),
                    Positions.range(source, first.span())));
  }

  private static InlayHint hint(SourceFile source, Navigation.KindHint kind) {
    InlayHint hint =
        new InlayHint(
            Positions.position(source, kind.offset()), Either.forLeft(": " + kind.kind()));
    hint.setKind(InlayHintKind.Type);
    return hint;
  }

  private InlayHint hint(SourceFile source, InlineResult result) {
    int end = result.span().end();
    Position after = Positions.position(source, source.text().startsWith(";", end) ? end + 1 : end);
    InlayHint hint =
        new InlayHint(
            after,
            Either.forLeft((result.stale() ? "⇒ (stale) " : "⇒ ") + result.preview().line()));
    hint.setPaddingLeft(true);
    hint.setTooltip(client.render(result.preview().table(result.stale()), Ability.MARKDOWN_HOVER));
    return hint;
  }
}
