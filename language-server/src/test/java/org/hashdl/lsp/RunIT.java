package org.hashdl.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.lsp.Buffer.objects;
import static org.hashdl.lsp.Buffer.range;
import static org.hashdl.lsp.Buffer.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RunIT {
  private static final String EXECUTE = "workspace/executeCommand";
  private static final String REQUEST_CANCELLED = "-32800";

  private final Connection server = ClientProfile.RICH.server();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aLensRunsTheUnsavedTextAndTheResultShowsThreeWays(LanguageSamples dialect)
      throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.namesOf("Person"))) {
      JsonElement command = objects(buffer.request("codeLens", Map.of())).get(0).get("command");
      assertThat(text(server.request(EXECUTE, command), "results", 0, "rows"))
          .isEqualTo("[[\"Ann\"],[\"Bob\"]]");
      server.await("workspace/inlayHint/refresh", params -> true);
      assertThat(buffer.hints()).containsExactly("1 ⇒ 2 rows: Ann, Bob");
      assertThat(buffer.hover(1, 1)).contains("| n   |\n| --- |\n| Ann |\n| Bob |");
      Path shown =
          Path.of(URI.create(text(server.await("window/showDocument", params -> true), "uri")));
      assertThat(shown).hasContent("n\n---\nAnn\nBob\n(2 rows)\n");
      assertThat(folder.toFile().list()).containsExactlyInAnyOrder("people.csv", "dense.csv");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aClientWithoutLensesRunsByCodeActionAndGetsAMessage(LanguageSamples dialect)
      throws IOException {
    try (Buffer buffer =
        dialect.open(ClientProfile.BARE.server(), folder, dialect.namesOf("Person"))) {
      List<JsonObject> commands = buffer.actions(range(1, 2, 1, 2));
      assertThat(commands)
          .extracting(command -> text(command, "title"))
          .containsExactly("Run query", "Run file");
      buffer.server.request(EXECUTE, commands.get(0));
      assertThat(text(buffer.server.await("window/showMessage", params -> true), "message"))
          .contains("2 rows: Ann, Bob", "All rows: ");
    }
  }

  @Test
  void aLineSelectsAPredicateAnUpdateOrAQuery() throws IOException {
    String program = "A(1).\nA(2). B(3).\nupdate {\n  node(h) :- #A(_, h).\n}\n\n?- B(x).";
    try (Buffer buffer = LanguageSamples.DATALOG.open(server, folder, program)) {
      assertThat(objects(buffer.request("codeLens", Map.of())))
          .extracting(
              lens -> text(server.request(EXECUTE, lens.get("command")), "results", 0, "rows"))
          .containsExactly("[[1],[2]]", "[[3]]", "[[\"node\",[],2]]", "[[3]]");
      assertThat(buffer.hints())
          .extracting(hint -> hint.charAt(0))
          .containsExactly('0', '1', '4', '6');
      Map<String, ?> blankLine =
          Map.of(
              "command", "hashdl.run", "arguments", List.of(Map.of("uri", buffer.uri, "line", 5)));
      assertThat(text(server.response(server.ask(EXECUTE, blankLine)), "error", "message"))
          .contains("line 6");
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEditMarksAResultStaleOrRemovesIt(LanguageSamples dialect) throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.namesOf("Person"))) {
      buffer.run();
      buffer.replace(range(0, 0, 0, 0), "\n");
      assertThat(buffer.hints()).containsExactly("2 ⇒ (stale) 2 rows: Ann, Bob");
      assertThat(buffer.hover(2, 1)).contains("stale");
      buffer.replace(range(2, 2, 2, 2), " ");
      assertThat(buffer.hints()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aChangeOfTheGraphMarksAResultStaleAndTheNextRunSeesIt(LanguageSamples dialect)
      throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.namesOf("Person"))) {
      buffer.run();
      LanguageSamples.writePeople(folder, "Cy");
      assertThat(buffer.hints()).containsExactly("1 ⇒ (stale) 2 rows: Ann, Bob");
      buffer.run();
      assertThat(buffer.hints()).containsExactly("1 ⇒ 1 row: Cy");
    }
  }

  @Test
  void onlyAChangeOfAnImportsTextMarksAResultStale() throws IOException {
    Path library = Files.writeString(folder.resolve("lib.hashdl"), "A(1).");
    try (Buffer main =
        LanguageSamples.DATALOG.open(server, folder, "import \"lib.hashdl\".\n?- A(x).")) {
      main.run();
      try (Buffer open = new Buffer(server, library.toUri().toString(), "hashdl", "A(1).")) {
        assertThat(main.hints()).containsExactly("1 ⇒ 1 row: 1");
        open.setText("A(2).");
        assertThat(main.hints()).containsExactly("1 ⇒ (stale) 1 row: 1");
        assertThat(text(main.run(), "results", 0, "rows")).isEqualTo("[[2]]");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRunErrorIsADiagnosticUntilTheNextEdit(LanguageSamples dialect) throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.overflow())) {
      assertThat(text(buffer.run(), "diagnostics", 0, "code")).isEqualTo("arithmetic");
      assertThat(text(buffer.awaitDiagnostics("arithmetic").get(0), "range", "start", "line"))
          .isEqualTo("1");
      buffer.replace(range(0, 0, 0, 0), " ");
      buffer.awaitDiagnostics();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRunBlocksNothingAndIsCancelledEitherWay(LanguageSamples dialect) throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.endless())) {
      for (boolean byProgress : List.of(true, false)) {
        int run = buffer.startRun();
        JsonElement token =
            server
                .await("$/progress", params -> text(params, "value", "kind").equals("begin"))
                .get("token");
        assertThat(objects(buffer.request("codeLens", Map.of()))).hasSize(1);
        if (byProgress) {
          server.notify("window/workDoneProgress/cancel", Map.of("token", token));
        } else {
          server.notify("$/cancelRequest", Map.of("id", run));
        }
        assertThat(text(server.response(run), "error", "code")).isEqualTo(REQUEST_CANCELLED);
        // The end is sent by the evaluating thread, so the evaluation has really stopped.
        server.await(
            "$/progress",
            params ->
                params.get("token").equals(token) && text(params, "value", "kind").equals("end"));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aResultIsCutAtAThousandRowsAndSaysSo(LanguageSamples dialect) throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.boundless())) {
      JsonObject result = objects(buffer.run().get("results")).get(0);
      assertThat(result.getAsJsonArray("rows")).hasSize(1000);
      assertThat(text(result, "truncated")).isEqualTo("true");
      assertThat(buffer.hints().get(0)).contains("truncated", "1,000 rows");
      assertThat(buffer.hover(1, 1)).contains("`limits.rows`");
    }
  }

  @Test
  void settingsComeAtTheStartWhenAskedForAndWhenPushed() throws IOException {
    Files.writeString(
        folder.resolve("hashdl.json"), "{\"params\": {\"a\": 0, \"b\": 0, \"c\": 3}}");
    try (Connection own = ClientProfile.MODEST.start(Map.of("params", Map.of("a", 1, "b", 1)));
        Buffer buffer = LanguageSamples.DATALOG.open(own, folder, "?- a = $a, b = $b, c = $c.")) {
      assertThat(text(buffer.run(), "results", 0, "rows")).isEqualTo("[[1,1,3]]");
      own.notify(
          "workspace/didChangeConfiguration",
          Map.of("settings", Map.of("hashdl", Map.of("params", Map.of("b", 2)))));
      assertThat(text(buffer.run(), "results", 0, "rows")).isEqualTo("[[1,2,3]]");
      own.forgetMessages();
      own.answerWithSettings(Map.of("limits", Map.of("rows", "many")));
      own.notify("workspace/didChangeConfiguration", Map.of());
      own.await(
          "window/showMessage",
          params -> text(params, "message").contains("`limits.rows` must be a number"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theServerOutlivesARunThatExhaustsTimeOrMemory(LanguageSamples dialect) throws IOException {
    try (Connection own =
            ClientProfile.BARE.start(Map.of("limits", Map.of("rows", 2_000_000_000)), "-Xmx64m");
        Buffer buffer = dialect.open(own, folder, dialect.boundless())) {
      assertThat(text(buffer.run(), "diagnostics", 0)).contains("limit-exceeded", "memory", "-Xmx");
      Files.writeString(folder.resolve("hashdl.json"), "{\"limits\": {\"seconds\": 1}}");
      buffer.setText(dialect.endless());
      assertThat(text(buffer.run(), "diagnostics", 0))
          .contains("limit-exceeded", "1 second", "limits.seconds");
      Files.delete(folder.resolve("hashdl.json"));
      buffer.setText(dialect.namesOf("Person"));
      assertThat(text(buffer.run(), "results", 0, "rows")).isEqualTo("[[\"Ann\"],[\"Bob\"]]");
    }
  }
}
