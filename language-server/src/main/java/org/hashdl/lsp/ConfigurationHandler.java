package org.hashdl.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.ConfigurationItem;
import org.eclipse.lsp4j.ConfigurationParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.hashdl.formats.Settings;
import org.hashdl.formats.config.SettingsReader;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.lsp.session.Client;
import org.hashdl.lsp.session.ClientCapability;
import org.hashdl.lsp.session.FeatureToggle;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/**
 * Receives the client's settings, which have the keys of {@code hashdl.json}: from the
 * initialization options, from change notifications, or by requesting them.
 */
final class ConfigurationHandler {
  private static final String SECTION = "hashdl";
  private static final String NOTHING = "{}";

  private final ServerSession session;
  private @Nullable Path root;
  private String initial = NOTHING;
  private String current = NOTHING;

  ConfigurationHandler(ServerSession session) {
    this.session = session;
  }

  synchronized void initialize(@Nullable Path rootFolder, @Nullable JsonElement options) {
    root = rootFolder;
    if (rootFolder != null) {
      session.workspace().setRoot(rootFolder);
    }
    if (options instanceof JsonObject object) {
      initial =
          valid(object.get(SECTION) instanceof JsonObject section ? section : object, NOTHING);
      configure();
    }
  }

  @JsonNotification("workspace/didChangeConfiguration")
  void didChangeConfiguration(@Nullable JsonObject params) {
    if (params != null
        && params.get("settings") instanceof JsonObject all
        && all.get(SECTION) instanceof JsonObject section) {
      take(section);
    } else {
      fetch();
    }
  }

  /** Asks the client for its settings, if it can be asked. */
  void fetch() {
    if (session.client().has(ClientCapability.CONFIGURATION)) {
      ConfigurationItem item = new ConfigurationItem();
      item.setSection(SECTION);
      session.executor().start(() -> request(new ConfigurationParams(List.of(item))));
    }
  }

  private void request(ConfigurationParams params) {
    Client.ignoreAnswer(session.client().remote().configuration(params).thenAccept(this::answered));
  }

  private void answered(List<Object> answers) {
    take(!answers.isEmpty() && answers.get(0) instanceof JsonObject own ? own : new JsonObject());
  }

  private synchronized void take(JsonObject section) {
    String text = valid(section, current);
    if (!text.equals(current)) {
      current = text;
      configure();
    }
  }

  private String valid(JsonObject settings, String fallback) {
    String text = settings.toString();
    try {
      SettingsReader.fromEditor(text, Path.of(""));
      return text;
    } catch (InputException mistake) {
      InputProblem problem = mistake.problem();
      String help = problem.help() == null ? "" : "; " + problem.help();
      String message = "hashdl ignores the editor's settings: " + problem.cause() + help;
      session.executor().start(() -> session.client().show(MessageType.Warning, message));
      return fallback;
    }
  }

  private void configure() {
    List<String> layers = List.of(initial, current);
    Path base = root;
    session.client().disable(FeatureToggle.disabledIn(layers));
    session.workspace().configure(folder -> merged(layers, base == null ? folder : base));
  }

  private static Settings merged(List<String> layers, Path base) {
    return layers.stream()
        .map(text -> SettingsReader.fromEditor(text, base))
        .reduce(Settings.NONE, Settings::overriddenBy);
  }
}
