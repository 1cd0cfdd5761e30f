package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.api.Programs.HASHDL;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.formats.export.JsonGraphWriter;
import org.hashdl.formats.report.ResultFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A case with an {@code .expected.json} beside it is run; its rows are a bag unless they are marked
 * as ordered. Any other is checked: {@code //~ SEVERITY CODE TEXT} expects that diagnostic on its
 * line, over exactly that text if it is given.
 */
class ConformanceTest {
  static final Path CASES = Programs.ROOT.resolve("core-eval/src/test/resources/conformance");
  private static final Pattern EXPECTATION = Pattern.compile("//~ (\\w+) (\\S+) ?(.*)");

  static List<String> cases() throws IOException {
    try (Stream<Path> files = Files.walk(CASES, 2)) {
      return files
          .filter(file -> Language.byExtension(file) != null)
          .map(file -> CASES.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void conforms(String name) throws IOException {
    Path program = CASES.resolve(name);
    Path expected = CASES.resolve(name.replaceFirst("\\.\\w+$", ".expected.json"));
    if (Files.exists(expected)) {
      run(program, parse(Files.readString(expected)));
    } else {
      check(program);
    }
  }

  private static void run(Path program, JsonObject want) {
    Request request = Request.ofFile(program);
    Outcome outcome = HASHDL.run(want.has("graph") ? request.withGraph() : request);
    List<String> codes =
        Programs.serious(outcome.diagnostics()).stream().map(found -> found.code().id()).toList();
    assertThat(outcome.failed())
        .as(program + "\n" + Programs.text(outcome.diagnostics()))
        .isEqualTo(want.has("error"));
    for (String severity : List.of("error", "warning")) {
      if (want.has(severity)) {
        assertThat(codes).as(program.toString()).contains(want.get(severity).getAsString());
      }
    }
    if (!outcome.failed() && !want.getAsJsonArray("results").isEmpty()) {
      compare(
          program,
          want.getAsJsonArray("results"),
          parse(Programs.text(outcome, ResultFormat.JSON)).getAsJsonArray("results"));
    }
    if (want.has("graph")) {
      JsonObject graph =
          parse(Programs.written(out -> JsonGraphWriter.write(outcome.graph(), out)));
      for (String kind : List.of("nodes", "edges")) {
        assertThat(elements(graph, kind))
            .as(program + " " + kind)
            .containsExactlyInAnyOrderElementsOf(elements(want.getAsJsonObject("graph"), kind));
      }
    }
  }

  private static void compare(Path program, JsonArray wanted, JsonArray results) {
    assertThat(results.size()).as(program + " results").isEqualTo(wanted.size());
    for (int n = 0; n < wanted.size(); n++) {
      JsonObject want = wanted.get(n).getAsJsonObject();
      JsonObject got = results.get(n).getAsJsonObject();
      String query = program + ", query " + (n + 1);
      assertThat(got.get("columns")).as(query).isEqualTo(want.get("columns"));
      if (want.has("ordered") && want.get("ordered").getAsBoolean()) {
        assertThat(texts(got.get("rows"))).as(query).isEqualTo(texts(want.get("rows")));
      } else {
        assertThat(texts(got.get("rows")))
            .as(query)
            .containsExactlyInAnyOrderElementsOf(texts(want.get("rows")));
      }
    }
  }

  private static void check(Path program) throws IOException {
    List<Diagnostic> left = new ArrayList<>(HASHDL.check(Request.ofFile(program)).diagnostics());
    String report = program + "\n" + Programs.text(left);
    List<String> lines = Files.readAllLines(program);
    Set<Integer> marked = new HashSet<>();
    for (int n = 1; n <= lines.size(); n++) {
      Matcher want = EXPECTATION.matcher(lines.get(n - 1));
      if (want.find()) {
        int line = n;
        Optional<Diagnostic> match =
            left.stream()
                .filter(found -> found.location().line() == line && meets(found, want))
                .findFirst();
        assertThat(match).as("line %d, %s in %s", line, want.group(), report).isPresent();
        left.remove(match.get());
        marked.add(line);
      }
    }
    assertThat(Programs.serious(left))
        .as(report)
        .noneMatch(found -> found.isError() || !marked.contains(found.location().line()));
  }

  private static boolean meets(Diagnostic found, Matcher want) {
    return found.severity().id().equals(want.group(1))
        && found.code().id().equals(want.group(2))
        && (want.group(3).isEmpty() || found.location().text().equals(want.group(3)));
  }

  private static List<String> elements(JsonObject graph, String kind) {
    for (JsonElement element : graph.getAsJsonArray(kind)) {
      Map<String, JsonElement> members = element.getAsJsonObject().asMap();
      members.putIfAbsent("properties", new JsonObject());
      members
          .computeIfAbsent("labels", key -> new JsonArray())
          .getAsJsonArray()
          .asList()
          .sort(Comparator.comparing(JsonElement::getAsString));
    }
    return texts(graph.get(kind));
  }

  private static List<String> texts(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(ConformanceTest::canonical).toList();
  }

  /** With keys sorted, and numbers rounded to nine places. */
  private static String canonical(JsonElement value) {
    if (value.isJsonObject()) {
      Map<String, String> members = new TreeMap<>();
      value.getAsJsonObject().asMap().forEach((key, member) -> members.put(key, canonical(member)));
      return members.toString();
    }
    if (value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber()) {
      return value
          .getAsBigDecimal()
          .setScale(9, RoundingMode.HALF_EVEN)
          .stripTrailingZeros()
          .toPlainString();
    }
    return value.isJsonArray() ? texts(value).toString() : value.toString();
  }

  private static JsonObject parse(String json) {
    return JsonParser.parseString(json).getAsJsonObject();
  }
}
