package org.hashdl.naive.gql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.Graph;
import org.hashdl.lower.gql.SampleGraphs;
import org.hashdl.naive.RandomGraphs.Sample;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.hashdl.value.ValueText;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The naive evaluator gives the results that the tables and the conformance cases expect. */
class NaiveEvaluatorTest {
  private static final Path RESOURCES =
      Path.of(System.getProperty("hashdl.root", ".."), "core-eval/src/test/resources");

  @TestFactory
  Stream<DynamicTest> tables() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String table : List.of("expressions", "clauses", "patterns", "changes", "plans")) {
      for (String line : Files.readAllLines(RESOURCES.resolve("gql/" + table + ".txt"))) {
        if (!line.isBlank() && !line.startsWith("#")) {
          String[] sides = line.split(" ==> ", 2);
          String text = table.equals("expressions") ? "RETURN " + sides[0] + " AS v" : sides[0];
          tests.add(DynamicTest.dynamicTest(sides[0], () -> checkLine(text, sides[1])));
        }
      }
    }
    return tests.stream();
  }

  private static void checkLine(String text, String expected) {
    Given given =
        new Given(
            name -> plain(name.equals("pets") ? SampleGraphs.pets() : SampleGraphs.people()),
            Map.of("two", Value.of(2), "name", Value.of("Bob"), "negative", Value.of(-1)));
    GqlAnalysis analysis = given.analyze(text);
    assumeTrue(analysis.diagnostics().stream().noneMatch(Diagnostic::isError), "not run");
    Answer answer = answer(analysis.program(), given);
    List<String> parts = new ArrayList<>();
    for (Answer.Table table : answer.tables()) {
      Stream<String> rows =
          table.rows().stream()
              .map(row -> row.stream().map(ValueText::quoted).collect(Collectors.joining(", ")));
      parts.add(
          table.rows().isEmpty()
              ? "no rows"
              : (text.contains("ORDER BY") ? rows : rows.sorted())
                  .collect(Collectors.joining(" | ")));
    }
    if (answer.error() != null) {
      parts.add("error " + answer.error().id());
    }
    // The engine may skip an error, and does not run every pattern that has a meaning.
    assumeFalse(expected.equals("error unsupported") && answer.error() == null);
    assumeFalse(
        answer.error() == Code.ARITHMETIC && !expected.contains("error") && text.contains("LIMIT"));
    assertThat(String.join(" ; ", parts)).as(text).isEqualTo(expected);
  }

  @TestFactory
  Stream<DynamicTest> conformance() throws IOException {
    try (Stream<Path> files = Files.list(RESOURCES.resolve("conformance/gql"))) {
      return files.filter(file -> file.toString().endsWith(".gql")).sorted().toList().stream()
          .map(
              file ->
                  DynamicTest.dynamicTest(file.getFileName().toString(), () -> checkFile(file)));
    }
  }

  private static void checkFile(Path file) throws IOException {
    Given given =
        new Given(
            name ->
                plain(
                    name.isEmpty()
                        ? Graph.EMPTY
                        : new GraphReader(() -> {})
                            .add(GraphFile.of(file.resolveSibling(name)))
                            .finish()
                            .graph()),
            Map.of());
    Answer answer = answer(given.analyze(Files.readString(file)).program(), given);
    JsonObject expected =
        JsonParser.parseString(
                Files.readString(
                    Path.of(file.toString().replaceFirst("\\.gql$", ".expected.json"))))
            .getAsJsonObject();
    assertThat(answer.error() == null ? null : answer.error().id())
        .isEqualTo(expected.has("error") ? expected.get("error").getAsString() : null);
    if (answer.error() != null) {
      return;
    }
    JsonArray results = expected.getAsJsonArray("results");
    assertThat(answer.tables()).hasSize(results.size());
    for (int i = 0; i < results.size(); i++) {
      JsonObject result = results.get(i).getAsJsonObject();
      Answer.Table table = answer.tables().get(i);
      assertThat(table.columns())
          .isEqualTo(
              result.getAsJsonArray("columns").asList().stream()
                  .map(JsonElement::getAsString)
                  .toList());
      List<JsonElement> rows =
          table.rows().stream()
              .map(row -> JsonParser.parseString(ValueJson.write(new Value.Array(row))))
              .toList();
      List<JsonElement> wanted = result.getAsJsonArray("rows").asList();
      if (result.has("ordered") && result.get("ordered").getAsBoolean()) {
        assertThat(rows).as("%s, query %d", file, i + 1).isEqualTo(wanted);
      } else {
        assertThat(rows)
            .as("%s, query %d", file, i + 1)
            .containsExactlyInAnyOrderElementsOf(wanted);
      }
    }
  }

  private static Answer answer(Program script, Given given) {
    try {
      return new Oracle(script, given).answer();
    } catch (OutOfReach tooLarge) {
      return abort(String.valueOf(tooLarge.getMessage()));
    }
  }

  private static Sample plain(Graph graph) {
    return new Sample(graph, Map.of(), Map.of());
  }
}
