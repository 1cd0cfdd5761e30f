package org.hashdl.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.lsp.Buffer.text;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifecycleIT {
  private static final Map<String, ?> LENSES =
      Map.of("textDocument", Map.of("uri", "untitled:none"));

  @Test
  void servesOnlyBetweenInitializeAndShutdownAndThenExitsWithZero() throws InterruptedException {
    try (Connection server = new Connection()) {
      assertThat(
              text(server.response(server.ask("textDocument/codeLens", LENSES)), "error", "code"))
          .isEqualTo("-32002");
      JsonElement started = server.request("initialize", Map.of("capabilities", Map.of()));
      assertThat(text(started, "capabilities", "executeCommandProvider", "commands"))
          .contains("\"hashdl.run\"");
      assertThat(text(started, "capabilities", "textDocumentSync", "change")).isEqualTo("2");
      assertThat(server.request("shutdown", null).isJsonNull()).isTrue();
      assertThat(
              text(server.response(server.ask("textDocument/codeLens", LENSES)), "error", "code"))
          .isEqualTo("-32600");
      server.notify("exit", null);
      assertThat(server.exitStatus()).isZero();
    }
  }

  @Test
  void exitsWithOneWithoutAShutdown() throws InterruptedException {
    try (Connection server = ClientProfile.BARE.start(Map.of())) {
      server.notify("exit", null);
      assertThat(server.exitStatus()).isOne();
    }
  }

  @Test
  void exitsAtTheEndOfInput() throws InterruptedException, IOException {
    try (Connection server = ClientProfile.BARE.start(Map.of())) {
      server.process.getOutputStream().close();
      assertThat(server.exitStatus()).isOne();
    }
  }

  @Test
  void exitsWhenItsEditorDies() throws InterruptedException {
    try (Connection editor = new Connection();
        Connection server = new Connection()) {
      server.request(
          "initialize", Map.of("processId", editor.process.pid(), "capabilities", Map.of()));
      editor.process.destroy();
      assertThat(server.exitStatus()).isOne();
    }
  }

  @Test
  void whatALibraryPrintsStaysOutOfTheProtocol(@TempDir Path folder)
      throws IOException, URISyntaxException {
    Path logging =
        Files.writeString(
            folder.resolve("logging.properties"), "handlers=" + PrintingHandler.class.getName());
    Path classes =
        Path.of(PrintingHandler.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (Connection server =
        ClientProfile.BARE.start(
            Map.of(),
            "-Xbootclasspath/a:" + classes,
            "-Djava.util.logging.config.file=" + logging)) {
      // LSP4J logs a warning about this, and the connection fails at any stray byte.
      server.notify("something/printed", Map.of());
      assertThat(server.request("textDocument/codeLens", LENSES).isJsonNull()).isTrue();
    }
  }

  @Test
  void shrugsOffWhatItDoesNotKnow() {
    Connection server = ClientProfile.BARE.server();
    server.notify("$/setTrace", Map.of("value", "verbose"));
    server.notify("window/workDoneProgress/cancel", Map.of("token", 7));
    server.notify("$/cancelRequest", Map.of("id", 99_999));
    server.notify("something/new", Map.of());
    server.notify(
        "textDocument/didChange",
        Map.of(
            "textDocument",
            Map.of("uri", "untitled:none", "version", 2),
            "contentChanges",
            List.of()));
    assertThat(text(server.response(server.ask("textDocument/moniker", LENSES)), "error", "code"))
        .isEqualTo("-32601");
    for (String command : List.of("hashdl.run", "hashdl.fly")) {
      assertThat(
              text(
                  server.response(
                      server.ask("workspace/executeCommand", Map.of("command", command))),
                  "error",
                  "code"))
          .isEqualTo("-32602");
    }
    assertThat(server.request("textDocument/codeLens", LENSES).isJsonNull()).isTrue();
  }
}
