package org.hashdl.features.gql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.junit.jupiter.api.Test;

/** Whatever is typed, analysis, completion and hover answer, with ranges inside the text. */
class GqlRobustnessTest {
  private static final Path RESOURCES =
      Path.of(System.getProperty("hashdl.root", ".."), "core-eval/src/test/resources");
  private static final List<String> SCRAPS =
      List.of(
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          ";",
          ":",
          ",",
          ".",
          "@",
          "'",
          "\"",
          "`",
          "--",
          "-->",
          "/*",
          "*",
          "|",
          "$",
          "\\",
          "\n",
          "😀",
          "0x",
          "1..",
          " END ",
          " IN ",
          " LET ",
          " NEXT ",
          " CASE ",
          " RETURN ",
          " MATCH ",
          " CREATE ",
          " AS ",
          " IS ");

  private static List<String> queries(String... folders) throws IOException {
    List<String> queries = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.list(RESOURCES.resolve(folder))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".gql")).sorted().toList()) {
          queries.addAll(List.of(Files.readString(file).split(";", 0)));
        }
      }
    }
    assertThat(queries).isNotEmpty();
    return queries;
  }

  @Test
  void everyPrefix() throws IOException {
    for (String query : queries("conformance/gql", "conformance/gql-checks")) {
      for (int end = 0; end <= query.length(); end++) {
        exercise(query.substring(0, end), end);
      }
    }
  }

  @Test
  void randomMutations() throws IOException {
    List<String> queries = queries("conformance/gql", "conformance/gql-checks", "gql");
    Random random = new Random(Long.getLong("seed", 7));
    for (int round = Integer.getInteger("rounds", 1500); round > 0; round--) {
      StringBuilder text = new StringBuilder(queries.get(random.nextInt(queries.size())));
      int at = 0;
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        at = random.nextInt(text.length() + 1);
        String other = queries.get(random.nextInt(queries.size()));
        int from = random.nextInt(other.length() + 1);
        switch (random.nextInt(4)) {
          case 0 -> text.delete(at, at + 1 + random.nextInt(8));
          case 1 -> text.insert(at, SCRAPS.get(random.nextInt(SCRAPS.size())));
          case 2 ->
              text.insert(at, other, from, Math.min(other.length(), from + random.nextInt(30)));
          default -> text.setLength(at);
        }
      }
      exercise(text.toString(), at);
    }
  }

  private static void exercise(String text, int offset) {
    assertThatCode(
            () -> {
              GqlAnalysis analysis = Editor.analyse(text);
              GqlFeatures features = new GqlFeatures(analysis);
              List<Span> spans = new ArrayList<>();
              for (Diagnostic found : analysis.diagnostics()) {
                spans.add(found.location().span());
                found.related().forEach(related -> spans.add(related.location().span()));
                found.fixes().forEach(fix -> fix.edits().forEach(edit -> spans.add(edit.span())));
              }
              features.complete(offset).forEach(completion -> spans.add(completion.replaces()));
              features.hover(offset).ifPresent(hover -> spans.add(hover.span()));
              spans.forEach(analysis.source()::text);
            })
        .as("at %d of: %s", offset, text)
        .doesNotThrowAnyException();
  }
}
