package org.hashdl.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.lsp.Buffer.text;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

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
    try (Connection server = Editor.BARE.start(Map.of())) {
      server.notify("exit", null);
      assertThat(server.exitStatus()).isOne();
    }
  }

  @Test
  void exitsAtTheEndOfInput() throws InterruptedException, IOException {
    try (Connection server = Editor.BARE.start(Map.of())) {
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
  void shrugsOffWhatItDoesNotKnow() {
    Connection server = Editor.BARE.server();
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
    assertThat(text(server.response(server.ask("textDocument/rename", LENSES)), "error", "code"))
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
