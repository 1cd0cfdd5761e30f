package org.hashdl.lsp.session;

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
import org.hashdl.features.MarkupRenderer;
import org.jspecify.annotations.Nullable;

/** The editor at the other end, and what it can do. */
public final class Client {
  private volatile @Nullable LanguageClient remote;
  private volatile Set<ClientCapability> capabilities = Set.of();
  private volatile Set<FeatureToggle> off = Set.of();

  public void disable(Set<FeatureToggle> features) {
    off = features;
  }

  public boolean isEnabled(FeatureToggle feature) {
    return !off.contains(feature);
  }

  public void connect(LanguageClient proxy) {
    remote = proxy;
  }

  public void setCapabilities(Set<ClientCapability> declared) {
    capabilities = declared;
  }

  public LanguageClient remote() {
    return Objects.requireNonNull(remote);
  }

  public boolean has(ClientCapability capability) {
    return capabilities.contains(capability);
  }

  public MarkupContent render(Markup markup, ClientCapability markdown) {
    return has(markdown)
        ? new MarkupContent(MarkupKind.MARKDOWN, MarkupRenderer.markdown(markup))
        : new MarkupContent(MarkupKind.PLAINTEXT, MarkupRenderer.plain(markup));
  }

  /** A bare string for a client without Markdown; null if there is nothing to say. */
  public @Nullable Either<String, MarkupContent> documentation(
      Markup markup, ClientCapability markdown) {
    if (markup.blocks().isEmpty()) {
      return null;
    }
    MarkupContent content = render(markup, markdown);
    return has(markdown) ? Either.forRight(content) : Either.forLeft(content.getValue());
  }

  /** Tells whether the client has taken the token. */
  public CompletableFuture<Boolean> createProgress(Either<String, Integer> token) {
    return remote()
        .createProgress(new WorkDoneProgressCreateParams(token))
        .handle((nothing, refusal) -> refusal == null);
  }

  public void notifyProgress(Either<String, Integer> token, WorkDoneProgressNotification value) {
    remote().notifyProgress(new ProgressParams(token, Either.forLeft(value)));
  }

  public void show(MessageType type, String message) {
    remote().showMessage(new MessageParams(type, message));
  }

  /** For a request whose answer changes nothing. */
  public static void ignoreAnswer(CompletableFuture<?> request) {
    var unused = request.exceptionally(refusal -> null);
  }
}
