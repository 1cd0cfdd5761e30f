package org.hashdl.lsp;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.hashdl.features.Markup;
import org.hashdl.features.MarkupText;
import org.jspecify.annotations.Nullable;

/** The editor at the other end, and what it can do. */
final class Client {
  private volatile @Nullable LanguageClient remote;
  private volatile Set<Ability> capabilities = Set.of();
  private volatile Set<Switch> off = Set.of();

  void switchOff(Set<Switch> features) {
    off = features;
  }

  boolean wants(Switch feature) {
    return !off.contains(feature);
  }

  void connect(LanguageClient proxy) {
    remote = proxy;
  }

  void setAbilities(Set<Ability> declared) {
    capabilities = declared;
  }

  LanguageClient remote() {
    return Objects.requireNonNull(remote);
  }

  boolean has(Ability capability) {
    return capabilities.contains(capability);
  }

  MarkupContent render(Markup markup, Ability markdown) {
    return has(markdown)
        ? new MarkupContent(MarkupKind.MARKDOWN, MarkupText.markdown(markup))
        : new MarkupContent(MarkupKind.PLAINTEXT, MarkupText.plain(markup));
  }

  /** A bare string for a client without Markdown; null if there is nothing to say. */
  @Nullable Either<String, MarkupContent> documentation(Markup markup, Ability markdown) {
    if (markup.blocks().isEmpty()) {
      return null;
    }
    MarkupContent content = render(markup, markdown);
    return has(markdown) ? Either.forRight(content) : Either.forLeft(content.getValue());
  }

  /** Tells whether the client has taken the token. */
  CompletableFuture<Boolean> createProgress(Either<String, Integer> token) {
    return remote()
        .createProgress(new WorkDoneProgressCreateParams(token))
        .handle((nothing, refusal) -> refusal == null);
  }

  void notifyProgress(Either<String, Integer> token, WorkDoneProgressNotification value) {
    remote().notifyProgress(new ProgressParams(token, Either.forLeft(value)));
  }

  void show(MessageType type, String message) {
    remote().showMessage(new MessageParams(type, message));
  }

  /** For a request whose answer changes nothing. */
  static void ignoreAnswer(CompletableFuture<?> request) {
    var unused = request.exceptionally(refusal -> null);
  }
}
