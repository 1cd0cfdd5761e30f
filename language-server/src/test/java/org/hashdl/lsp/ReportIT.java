package org.hashdl.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.lsp.Buffer.objects;
import static org.hashdl.lsp.Buffer.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The command that feeds the results panel of VS Code. */
class ReportIT {
  private final Connection server = ClientProfile.RICH.server();

  @TempDir Path folder;

  @BeforeEach
  void writeGraph() throws IOException {
    Files.writeString(
        folder.resolve("g.json"),
        """
        {"nodes": [{"id": "a", "labels": ["P"], "properties": {"name": "Ann"}}, {"id": "b"}, {"id": "c"}],
         "edges": [{"id": "t", "source": "a", "target": "b", "labels": ["T"], "properties": {"n": 7}},
                   {"id": "u", "source": "b", "target": "c", "undirected": true}]}
        """);
  }

  @Test
  void anEdgeComesWithItsEndsLabelsAndProperties() throws IOException {
    JsonObject report = report(LanguageSamples.DATALOG, "input \"g.json\".\n?- [e:T].");
    assertThat(JsonParser.parseString(text(report, "results", 0)))
        .isEqualTo(
            JsonParser.parseString(
                """
                {"line": 2, "columns": ["e"], "truncated": false,
                 "rows": [[{"type": "element", "text": "t", "json": "{\\"id\\":\\"t\\"}", "rank": 0, "ids": ["t"]}]],
                 "picture": {
                   "nodes": [{"id": "a", "labels": ["P"], "properties": [{"key": "name", "type": "string", "text": "Ann"}]},
                             {"id": "b", "labels": [], "properties": []}],
                   "edges": [{"id": "t", "source": "a", "target": "b", "directed": true, "labels": ["T"],
                              "properties": [{"key": "n", "type": "number", "text": "7"}]}],
                   "truncated": false}}
                """));
  }

  @Test
  void elementsAreFoundInPathsListsAndRecords() throws IOException {
    JsonObject report =
        report(
            LanguageSamples.GQL,
            "USE \"g.json\" MATCH p = (:P)->()~[u]~() RETURN p, {k: [u]} AS r");
    assertThat(text(report, "results", 0, "rows", 0, 0, "ids"))
        .isEqualTo("[\"a\",\"t\",\"b\",\"u\",\"c\"]");
    assertThat(text(report, "results", 0, "rows", 0, 1, "ids")).isEqualTo("[\"u\"]");
    assertThat(text(report, "results", 0, "picture", "edges", 1, "directed")).isEqualTo("false");
  }

  @Test
  void eachStageHasItsGraphAndTheNewestDescribesAnElement() throws IOException {
    JsonObject report =
        report(
            LanguageSamples.DATALOG,
            """
            input "g.json".
            Person(x) :- (x:P).
            update { node(x) :- Person(x). prop(x, "name", "Anna") :- Person(x). }
            ?- node(x).
            """);
    assertThat(stages(report)).containsExactly("input: 3 + 2", "line 3: 1 + 0");
    assertThat(text(report, "results", 0, "picture", "nodes", 0, "properties", 0, "text"))
        .isEqualTo("Anna");
  }

  @Test
  void createdElementsAreDescribedAndStillEndWithTheirQuery() throws IOException {
    JsonObject report =
        report(
            LanguageSamples.GQL,
            """
            USE "g.json" CREATE NODE (:Made, n: e.n) FROM MATCH -[e:T]-> MATCH (m:Made) RETURN m;
            INSERT (k:Kept) RETURN k;
            MATCH (n) RETURN count(*) AS nodes
            """);
    assertThat(text(report, "results", 0, "picture", "nodes", 0, "labels", 0)).isEqualTo("Made");
    assertThat(text(report, "results", 1, "picture", "nodes", 0, "labels", 0)).isEqualTo("Kept");
    assertThat(text(report, "results", 2, "rows", 0, 0, "text")).isEqualTo("4");
    assertThat(stages(report)).containsExactly("input: 3 + 2", "line 1: 4 + 2", "line 2: 4 + 2");
  }

  @Test
  void cellsKeepEveryDigitAndRankInTheOrderOfTheLanguage() throws IOException {
    JsonObject report =
        report(
            LanguageSamples.GQL,
            "FOR n IN [9007199254740993, NULL, 2.0, 9007199254740992, 2] RETURN n");
    assertThat(JsonParser.parseString(text(report, "results", 0, "rows")).getAsJsonArray())
        .extracting(row -> text(row, 0, "json") + " " + text(row, 0, "rank"))
        .containsExactly("9007199254740993 3", "null 4", "2.0 0", "9007199254740992 2", "2 0");
    assertThat(stages(report)).isEmpty();
  }

  @Test
  void aLargeGraphIsCutToAConnectedPart() throws IOException {
    Files.writeString(
        folder.resolve("line.csv"),
        IntStream.range(0, 3000)
            .mapToObj(i -> "\nn" + i + ",n" + (i + 1))
            .collect(Collectors.joining("", "source,target", "")));
    JsonObject report =
        report(LanguageSamples.GQL, "USE \"line.csv\" MATCH (n) RETURN count(*) AS n");
    assertThat(stages(report)).containsExactly("input: 3001 + 3000");
    JsonObject picture = objects(report.get("stages")).get(0).getAsJsonObject("picture");
    assertThat(text(picture, "truncated")).isEqualTo("true");
    assertThat(objects(picture.get("nodes"))).hasSize(501);
    assertThat(objects(picture.get("edges"))).hasSize(500);
  }

  @ParameterizedTest
  @EnumSource
  void anErrorIsInTheReport(LanguageSamples dialect) throws IOException {
    JsonObject report = report(dialect, dialect.overflow());
    assertThat(objects(report.get("results"))).isEmpty();
    assertThat(text(report, "errors", 0, "line")).isEqualTo("2");
    assertThat(text(report, "errors", 0, "message")).contains("64");
  }

  @ParameterizedTest
  @EnumSource
  void theResultShowsInlineAndTheRunCommandKeepsItsShape(LanguageSamples dialect)
      throws IOException {
    try (Buffer buffer = dialect.open(server, folder, dialect.namesOf("Person"))) {
      report(buffer);
      assertThat(buffer.hints()).contains("1 ⇒ 2 rows: Ann, Bob");
      assertThat(buffer.run().keySet()).containsExactly("results", "diagnostics");
    }
  }

  private JsonObject report(LanguageSamples dialect, String program) throws IOException {
    try (Buffer buffer = dialect.open(server, folder, program)) {
      return report(buffer);
    }
  }

  private JsonObject report(Buffer buffer) {
    JsonElement answer =
        server.request(
            "workspace/executeCommand",
            Map.of("command", "hashdl.report", "arguments", List.of(Map.of("uri", buffer.uri))));
    return answer.getAsJsonObject();
  }

  private static List<String> stages(JsonObject report) {
    return objects(report.get("stages")).stream()
        .map(
            stage ->
                (stage.has("line") ? "line " + stage.get("line") : "input")
                    + (": " + stage.get("nodeCount") + " + " + stage.get("edgeCount")))
        .toList();
  }
}
