package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.format.Layout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Formats the project's programs after their white space and comments have been disturbed at
 * random.
 */
class FormatterPropertyTest {
  private static final int ROUNDS = Integer.getInteger("hashdl.rounds", 1) * 3;
  private static final Pattern PLACE = Pattern.compile("\\s+|(?=[(\\[{,+])|(?<=[)\\]},+])");
  private static final List<String> FILLERS =
      List.of(
          "",
          " ",
          "  ",
          "\t",
          "\n",
          "\n\n\n ",
          " /* c */ ",
          "/*\n*/",
          " // c \n",
          "\n/// doc\n",
          " // hashdl-ignore unused-variable, ambiguous-plus\n",
          " /*" + "-".repeat(70) + "*/ ");

  @ParameterizedTest
  @EnumSource(Language.class)
  void changesOnlySpaceKeepsFindingsAndPlanAndIsIdempotent(Language language) throws IOException {
    Random random = new Random(4);
    int sound = 0;
    for (String original : programs(language)) {
      for (int round = 0; round < ROUNDS; round++) {
        String text = round == 0 ? original : disturbed(original, random);
        String once = Formatter.format(text, language);
        assertThat(once.replaceAll("\\s", "")).isEqualTo(text.replaceAll("\\s", ""));
        assertThat(Formatter.format(once, language)).as(text).isEqualTo(once);
        SourceFile source = new SourceFile("a", null, text);
        if (Formatter.syntaxErrors(source, language, Limits.DEFAULT).isEmpty()) {
          sound++;
          // The check that guards broken text must never be what saves sound text.
          Layout layout = Formatter.layout(source, language, Limits.DEFAULT);
          assertThat(once)
              .isEqualTo(Formatter.apply(text, layout.edits(new Span(0, text.length()))));
          assertThat(meaning(once, language)).as(text).isEqualTo(meaning(text, language));
        }
      }
    }
    assertThat(sound).isGreaterThan(50);
  }

  private static List<String> programs(Language language) throws IOException {
    List<String> texts = new ArrayList<>();
    for (String folder : List.of("test-workspace", "core-eval/src/test/resources")) {
      try (Stream<Path> files = Files.walk(Programs.ROOT.resolve(folder))) {
        for (Path file : files.filter(f -> Language.byExtension(f) == language).sorted().toList()) {
          String text = Files.readString(file);
          texts.addAll(
              file.getParent().endsWith("resources/gql") ? text.lines().toList() : List.of(text));
        }
      }
    }
    return texts;
  }

  private static String disturbed(String text, Random random) {
    int rarity = 1 + random.nextInt(12);
    return PLACE
        .matcher(text)
        .replaceAll(
            (MatchResult place) -> {
              String line =
                  text.substring(text.lastIndexOf('\n', place.start() - 1) + 1, place.start());
              boolean keep = line.contains("//") || random.nextInt(rarity) > 0;
              return keep ? place.group() : FILLERS.get(random.nextInt(FILLERS.size()));
            });
  }

  /** The codes of the findings, and the plan, which names the columns, without its line numbers. */
  private static String meaning(String text, Language language) {
    Explained explained =
        Programs.HASHDL.explain(
            Request.ofText(text, language)
                .directory(Programs.WORKSPACE)
                .graphs(List.of("graphs/bank.json")));
    return explained.diagnostics().stream().map(found -> found.code().id()).sorted().toList()
        + String.valueOf(explained.plan()).replaceAll("line \\d+", "");
  }
}
