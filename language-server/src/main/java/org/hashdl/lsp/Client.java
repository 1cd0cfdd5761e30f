package org.hashdl.lsp;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.services.LanguageClient;
import org.hashdl.features.Markup;
import org.hashdl.features.MarkupText;
import org.jspecify.annotations.Nullable;

/** The editor at the other end, and what it can do. */
final class Client {
  private volatile @Nullable LanguageClient remote;
  private volatile Set<Ability> abilities = Set.of();
  private volatile Set<Switch> off = Set.of();

  void switchOff(Set<Switch> switches) {
    off = switches;
  }

  boolean wants(Switch feature) {
    return !off.contains(feature);
  }

  void connect(LanguageClient proxy) {
    remote = proxy;
  }

  void setAbilities(Set<Ability> declared) {
    abilities = declared;
  }

  LanguageClient remote() {
    return Objects.requireNonNull(remote);
  }

  boolean has(Ability ability) {
    return abilities.contains(ability);
  }

  MarkupContent render(Markup markup, Ability markdown) {
    return has(markdown)
        ? new MarkupContent(MarkupKind.MARKDOWN, MarkupText.markdown(markup))
        : new MarkupContent(MarkupKind.PLAINTEXT, MarkupText.plain(markup));
  }

  void show(MessageType type, String message) {
    remote().showMessage(new MessageParams(type, message));
  }

  /** For a request whose answer changes nothing. */
  static void ignoreAnswer(CompletableFuture<?> request) {
    var unused = request.exceptionally(refusal -> null);
  }
}
