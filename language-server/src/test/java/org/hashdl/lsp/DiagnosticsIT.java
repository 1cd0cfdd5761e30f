package org.hashdl.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.lsp.Buffer.range;
import static org.hashdl.lsp.Buffer.text;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DiagnosticsIT {
  private final Connection server = ClientProfile.BARE.server();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void rangesCountUtf16UnitsWithEveryLineEnding(LanguageSamples dialect) throws IOException {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      String program = dialect.namesOf("/*🏦*/ Persn");
      int column = program.lines().toList().get(1).indexOf("Persn");
      try (Buffer buffer = dialect.open(server, folder, program.replace("\n", ending))) {
        assertThat(buffer.awaitDiagnostics("unknown-label").get(0).get("range"))
            .isEqualTo(new Gson().toJsonTree(range(1, column, 1, column + 5)));
        buffer.change(
            List.of(
                Map.of("range", range(0, 0, 0, 0), "text", ending),
                Map.of("range", range(2, column + 4, 2, column + 4), "text", "o")));
        buffer.awaitDiagnostics();
        assertThat(text(buffer.run(), "results", 0, "line")).isIn("2", "3");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void workWithoutAFile(LanguageSamples dialect) {
    for (String uri :
        List.of("untitled:Untitled-1", "git:/x/y?%7B%7D", "file:///c%3A/no/such/folder/a")) {
      try (Buffer buffer = new Buffer(server, uri + dialect, dialect.id, dialect.value("1 +"))) {
        buffer.awaitDiagnostics("syntax");
        buffer.setText(dialect.value("1 + 2"));
        assertThat(text(buffer.run(), "results", 0, "rows")).isEqualTo("[[3]]");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void spellingsOfAUriAreOneDocumentAndAreAnsweredInTheClientsOwn(LanguageSamples dialect) {
    String opened = "file:///c%3A/my%20d%C3%A9p%C3%B4t/" + dialect;
    try (Buffer buffer = new Buffer(server, opened, dialect.id, dialect.value("7"))) {
      buffer.awaitDiagnostics();
      Map<String, ?> otherwise = Map.of("uri", "file:/C:/my dépôt/" + dialect);
      assertThat(
              text(
                  server.request("textDocument/codeLens", Map.of("textDocument", otherwise)),
                  0,
                  "command",
                  "arguments",
                  0,
                  "uri"))
          .isEqualTo(opened);
    }
  }

  @ParameterizedTest
  @EnumSource
  void versionsOnlyRiseAndTheLastOneCounts(LanguageSamples dialect) throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.value("1"))) {
      for (int version = 2; version <= 60; version++) {
        buffer.setText(dialect.value(version % 2 == 0 ? "1" : "1 +"));
      }
      for (int seen = 0; seen < 60; ) {
        JsonObject published = buffer.nextPublication();
        int version = published.get("version").getAsInt();
        assertThat(version).isGreaterThanOrEqualTo(seen);
        assertThat(published.getAsJsonArray("diagnostics").size())
            .isEqualTo(version == 1 ? 0 : version % 2);
        seen = version;
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void areClearedOnDeleteAndOnClose(LanguageSamples dialect) throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.value("1 +"))) {
      buffer.awaitDiagnostics("syntax");
      server.notify(
          "workspace/didChangeWatchedFiles",
          Map.of("changes", List.of(Map.of("uri", buffer.uri, "type", 3))));
      assertThat(text(buffer.nextPublication(), "diagnostics")).isEqualTo("[]");
      buffer.setText(dialect.value("2 +"));
      buffer.awaitDiagnostics("syntax");
      buffer.close();
      assertThat(text(buffer.nextPublication(), "diagnostics")).isEqualTo("[]");
    }
  }

  @ParameterizedTest
  @EnumSource
  void followTheGraphAndTheSettingsWithoutAnyWatcher(LanguageSamples dialect) throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.namesOf("Firm"))) {
      buffer.awaitDiagnostics("unknown-label");
      Files.writeString(
          folder.resolve("hashdl.json"), "{\"diagnostics\": {\"unknown-label\": \"off\"}}");
      buffer.awaitDiagnostics();
      Files.writeString(folder.resolve("people.csv"), "id,label,name\np,Firm,Acme\np,Firm,Twice\n");
      JsonObject place =
          buffer
              .awaitDiagnostics("unreadable-input")
              .get(0)
              .getAsJsonArray("relatedInformation")
              .get(0)
              .getAsJsonObject();
      assertThat(text(place, "location", "uri")).endsWith("/people.csv");
      assertThat(text(place, "location", "range", "start", "line")).isEqualTo("2");
    }
  }

  @Test
  void aLargeGraphIsCheckedAgainstOnceItHasLoaded() throws IOException {
    Files.writeString(
        folder.resolve("large.csv"), "source,target,day\n" + "a,b,2026-01-31\n".repeat(300_000));
    try (Buffer buffer =
        LanguageSamples.DATALOG.open(
            server, folder, "input \"large.csv\".\n?- edge(e), d = e.dya.")) {
      assertThat(text(buffer.awaitDiagnostics("unknown-property").get(0), "message"))
          .contains("`day`");
    }
  }

  @Test
  void followAnImportOnDiskAndInTheEditor() throws IOException {
    Path library = Files.createDirectory(folder.resolve("my lïb")).resolve("a.hashdl");
    try (Buffer main =
        LanguageSamples.DATALOG.open(server, folder, "import \"my lïb/a.hashdl\".\n?- A(x).")) {
      main.awaitDiagnostics("unreadable-input");
      Files.writeString(library, "A(1).");
      main.awaitDiagnostics();
      try (Buffer open = new Buffer(server, "file://" + library, "hashdl", "A(1, 2).")) {
        assertThat(main.awaitDiagnostics("arity").toString()).contains(open.uri);
      }
      main.awaitDiagnostics();
    }
  }

  @Test
  void aBrokenSettingsFileIsReportedWithALinkToIt() throws IOException {
    Files.writeString(folder.resolve("hashdl.json"), "{\n\"limit\": {}}");
    try (Buffer buffer = LanguageSamples.DATALOG.open(server, folder, "?- x = 1.")) {
      JsonObject found = buffer.awaitDiagnostics("unreadable-input").get(0);
      assertThat(text(found, "message")).contains("hashdl.json`, line 2", "unknown key `limit`");
      assertThat(text(found, "relatedInformation", 0, "location", "uri")).endsWith("/hashdl.json");
    }
  }

  @Test
  void whatIsUnusedIsFaded() throws IOException {
    try (Buffer buffer = LanguageSamples.DATALOG.open(server, folder, "A(1).\n?- x = 1.")) {
      assertThat(text(buffer.awaitDiagnostics().get(0), "tags")).isEqualTo("[1]");
    }
  }

  @ParameterizedTest
  @EnumSource
  void deepAndHalfTypedTextGetsAnAnswer(LanguageSamples dialect) throws IOException {
    try (Buffer buffer =
        dialect.open(
            server, folder, dialect.value("(".repeat(20_000) + "1" + ")".repeat(20_000)))) {
      buffer.awaitDiagnostics("limit-exceeded");
      buffer.setText(dialect.value("(".repeat(400) + "1" + ")".repeat(400)));
      assertThat(text(buffer.run(), "results", 0, "rows")).isEqualTo("[[1]]");
      String program = dialect.endless();
      for (int length = 0; length <= program.length(); length++) {
        buffer.setText(program.substring(0, length));
        buffer.completions(1, length);
        buffer.hover(1, length / 2);
      }
      buffer.awaitDiagnostics();
    }
  }

  @Test
  void graphQlInAGqlFileGetsOneNoteAndNoError() throws IOException {
    try (Buffer buffer =
        LanguageSamples.GQL.open(server, folder, "query Hero {\n  hero { name }\n}\n")) {
      assertThat(buffer.awaitDiagnostics())
          .extracting(found -> text(found, "code"))
          .containsExactly("not-gql");
    }
  }
}
