package org.hashdl.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.lsp.Buffer.objects;
import static org.hashdl.lsp.Buffer.position;
import static org.hashdl.lsp.Buffer.range;
import static org.hashdl.lsp.Buffer.text;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NavigationIT {
  private static final String LIBRARY =
      "/// One step.\r\n/*🏦*/ Hop(x, z) :-\r\n  (x) (_)[z](_) (_).";
  private static final String MAIN = "import \"my lïb.hashdl\".\n?- #Hop(a, l, h).";

  @TempDir Path folder;

  private Buffer open(ClientProfile editor) throws IOException {
    Files.writeString(folder.resolve("my lïb.hashdl"), LIBRARY);
    return LanguageSamples.DATALOG.open(editor.server(), folder, MAIN);
  }

  private String library() {
    return folder.resolve("my lïb.hashdl").toUri().toString();
  }

  private static JsonElement at(Buffer buffer, String feature, int line, int character) {
    return buffer.request(
        feature,
        Map.of(
            "position", position(line, character), "context", Map.of("includeDeclaration", true)));
  }

  private static JsonElement json(Object value) {
    return new Gson().toJsonTree(value);
  }

  @ParameterizedTest
  @EnumSource
  void namesLeadIntoAFileThatIsNotOpen(ClientProfile editor) throws IOException {
    try (Buffer buffer = open(editor)) {
      Map<String, ?> head = Map.of("uri", library(), "range", range(1, 7, 1, 10));
      Map<String, ?> use = Map.of("uri", buffer.uri, "range", range(1, 4, 1, 7));
      assertThat(at(buffer, "definition", 1, 3)).isEqualTo(json(List.of(head)));
      assertThat(objects(at(buffer, "references", 1, 5)))
          .containsExactlyInAnyOrderElementsOf(objects(json(List.of(use, head))));
      assertThat(at(buffer, "documentHighlight", 1, 8))
          .isEqualTo(json(List.of(Map.of("range", range(1, 8, 1, 9), "kind", 3))));
      assertThat(text(buffer.request("documentLink", Map.of()), 0, "target")).isEqualTo(library());

      JsonElement hop = at(buffer, "prepareCallHierarchy", 1, 5).getAsJsonArray().get(0);
      JsonElement query =
          objects(buffer.server.request("callHierarchy/incomingCalls", Map.of("item", hop)))
              .get(0)
              .get("from");
      assertThat(text(query, "name")).isEqualTo("?- #Hop(a, l, h).");
      assertThat(
              objects(buffer.server.request("callHierarchy/outgoingCalls", Map.of("item", query)))
                  .get(0)
                  .get("to"))
          .isEqualTo(hop);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRenameEditsBothFilesOrGivesItsReason(ClientProfile editor) throws IOException {
    try (Buffer buffer = open(editor)) {
      assertThat(text(at(buffer, "prepareRename", 1, 3), "placeholder")).isEqualTo("Hop");
      assertThat(at(buffer, "prepareRename", 1, 0).isJsonNull()).isTrue();
      assertThat(buffer.request("rename", Map.of("position", position(1, 5), "newName", "Step")))
          .isEqualTo(
              json(
                  Map.of(
                      "changes",
                      Map.of(
                          buffer.uri,
                          List.of(Map.of("range", range(1, 4, 1, 7), "newText", "Step")),
                          library(),
                          List.of(Map.of("range", range(1, 7, 1, 10), "newText", "Step"))))));
      JsonObject refused =
          buffer.server.response(
              buffer.server.ask(
                  "textDocument/rename",
                  Map.of(
                      "textDocument",
                      Map.of("uri", buffer.uri),
                      "position",
                      position(1, 8),
                      "newName",
                      "l")));
      assertThat(text(refused, "error", "code")).isEqualTo("-32803");
      assertThat(text(refused, "error", "message")).contains("`l` already");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theShapeOfATextComesInTheFormThatTheClientKnows(ClientProfile editor) throws IOException {
    try (Buffer buffer =
        LanguageSamples.GQL.open(editor.server(), folder, "MATCH (a)\nRETURN power(2, 3)")) {
      JsonObject query = objects(buffer.request("documentSymbol", Map.of())).get(0);
      assertThat(query.keySet()).contains(editor == ClientProfile.RICH ? "children" : "location");
      assertThat(buffer.request("foldingRange", Map.of()))
          .isEqualTo(json(List.of(Map.of("startLine", 0, "endLine", 1))));
      assertThat(
              objects(
                      buffer.request(
                          "selectionRange", Map.of("positions", List.of(position(0, 7)))))
                  .get(0)
                  .getAsJsonObject("parent")
                  .get("range"))
          .isEqualTo(json(range(0, 6, 0, 9)));
      JsonElement help = buffer.request("signatureHelp", Map.of("position", position(1, 16)));
      assertThat(text(help, "activeParameter")).isEqualTo("1");
      assertThat(text(help, "signatures", 0, "parameters", 1, "label"))
          .isEqualTo(editor == ClientProfile.RICH ? "[14,20]" : "number");
    }
  }

  @Test
  void tokensHaveStandardTypesAndTheIndexCoversEveryFolder() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("one/deep")).resolve("a.hashdl"), "First(1).");
    Files.writeString(
        Files.createDirectory(folder.resolve("two")).resolve("b.hashdl"), "Second(1).");
    Map<String, ?> two = Map.of("uri", folder.resolve("two").toUri().toString(), "name", "two");
    try (Connection server = new Connection()) {
      JsonElement started =
          server.request(
              "initialize",
              Map.of(
                  "capabilities", Map.of(), "rootUri", folder.resolve("one").toUri().toString()));
      assertThat(text(started, "capabilities", "renameProvider")).isEqualTo("true");
      assertThat(text(started, "capabilities", "semanticTokensProvider", "legend", "tokenTypes"))
          .isEqualTo(
              "[\"function\",\"variable\",\"typeParameter\",\"parameter\",\"type\",\"property\"]");
      try (Buffer buffer =
          new Buffer(server, "untitled:a", "hashdl", "/*🏦*/ ?- (x) [z] [_],\r  #A(x).")) {
        assertThat(text(buffer.request("semanticTokens/full", Map.of()), "data"))
            .isEqualTo("[0,11,1,1,1,0,4,1,2,1,1,2,2,0,0,0,3,1,1,0]");
        assertThat(
                text(
                    buffer.request("semanticTokens/range", Map.of("range", range(1, 0, 1, 4))),
                    "data"))
            .isEqualTo("[1,2,2,0,0]");
      }
      server.notify(
          "workspace/didChangeWorkspaceFolders",
          Map.of("event", Map.of("added", List.of(two), "removed", List.of())));
      List<String> names = List.of();
      // A search does not wait long for the index, so on a busy machine the first may find less.
      for (int tries = 0; tries < 20 && names.size() < 2; tries++) {
        names =
            objects(server.request("workspace/symbol", Map.of("query", ""))).stream()
                .map(found -> text(found, "name"))
                .toList();
      }
      assertThat(names).containsExactly("First", "Second");
    }
  }

  @Test
  void hintsAndLensesAreCompleteAndCanBeSwitchedOff() throws IOException {
    try (Connection server = ClientProfile.RICH.start(Map.of());
        Buffer buffer = LanguageSamples.DATALOG.open(server, folder, "?- n = 1.")) {
      buffer.run();
      assertThat(hints(buffer)).containsExactly("⇒ 1 row: 1", ": integer");
      assertThat(text(buffer.request("codeLens", Map.of()), 0, "command", "command"))
          .isEqualTo("hashdl.run");
      configure(server, Map.of("inlayHints", Map.of("results", false)));
      assertThat(hints(buffer)).containsExactly(": integer");
      configure(
          server, Map.of("inlayHints", Map.of("kinds", false), "codeLens", Map.of("run", false)));
      assertThat(hints(buffer)).singleElement().asString().endsWith("1 row: 1");
      assertThat(objects(buffer.request("codeLens", Map.of()))).isEmpty();
    }
  }

  private static void configure(Connection server, Map<String, ?> section) {
    server.forgetMessages();
    server.notify(
        "workspace/didChangeConfiguration", Map.of("settings", Map.of("hashdl", section)));
    List.of("inlayHint", "codeLens", "semanticTokens")
        .forEach(feature -> server.await("workspace/" + feature + "/refresh", params -> true));
  }

  private static Stream<String> hints(Buffer buffer) {
    return objects(buffer.request("inlayHint", Map.of("range", range(0, 0, 9, 0)))).stream()
        .map(hint -> text(hint, "label"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aFixKeepsTheDocumentsLineEnding(String ending) throws IOException {
    try (Buffer buffer =
        LanguageSamples.DATALOG.open(
            ClientProfile.RICH.server(), folder, "update {" + ending + "node(x) :- node(x).")) {
      JsonElement fix = buffer.actions(range(0, 0, 0, 1)).get(0);
      assertThat(text(fix, "edit", "changes", buffer.uri, 0, "newText")).isEqualTo(ending + "}");
    }
  }
}
