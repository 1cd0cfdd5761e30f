package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;
import org.hashdl.value.Value;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the tables in {@code gql/}, on {@link SampleGraphs#people}. A line is {@code text ==>
 * outcome}. An outcome has results between {@code ;}, and those have rows between {@code |}, sorted
 * unless the text has an {@code ORDER BY}.
 */
final class GqlTablesTest {
  private static final World WORLD =
      new World(
          Map.of("", SampleGraphs.people(), "pets", SampleGraphs.pets()),
          Map.of("two", Value.of(2), "name", Value.of("Bob"), "negative", Value.of(-1)));

  @TestFactory
  Stream<DynamicTest> expressions() throws IOException {
    return table("expressions", expression -> "RETURN " + expression + " AS v");
  }

  @TestFactory
  Stream<DynamicTest> clauses() throws IOException {
    return table("clauses", UnaryOperator.identity());
  }

  @TestFactory
  Stream<DynamicTest> patterns() throws IOException {
    return table("patterns", UnaryOperator.identity());
  }

  @TestFactory
  Stream<DynamicTest> changes() throws IOException {
    return table("changes", UnaryOperator.identity());
  }

  @TestFactory
  Stream<DynamicTest> plans() throws IOException {
    return table("plans", UnaryOperator.identity());
  }

  private static Stream<DynamicTest> table(String name, UnaryOperator<String> program)
      throws IOException {
    try (InputStream table = GqlTablesTest.class.getResourceAsStream("/gql/" + name + ".txt")) {
      return new String(table.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split(" ==> ", 2))
          .map(
              line ->
                  DynamicTest.dynamicTest(line[0], () -> check(program.apply(line[0]), line[1])));
    }
  }

  private static void check(String program, String expected) {
    Outcome outcome = WORLD.run(program);
    Stream<String> results =
        outcome.results().stream().map(result -> text(result, program.contains("ORDER BY")));
    Stream<String> errors =
        outcome.diagnostics().stream()
            .filter(Diagnostic::isError)
            .map(e -> "error " + e.code().id());
    assertThat(Stream.concat(results, errors).collect(Collectors.joining(" ; ")))
        .as("%s %s", program, outcome.diagnostics().stream().map(Diagnostic::message).toList())
        .isEqualTo(expected);
  }

  private static String text(QueryResult result, boolean ordered) {
    List<String> rows = World.rows(result);
    return rows.isEmpty()
        ? "no rows"
        : String.join(" | ", ordered ? rows : rows.stream().sorted().toList());
  }
}
