package org.hashdl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files for users that no other test runs. */
class ShippedFilesTest {
  @Test
  void theLibraryPageShowsTheTestedExample() throws IOException {
    String shown = read("docs/library.md").split("```java\n", -1)[1].split("```", -1)[0];
    assertThat(read("examples/library/src/main/java/example/Payees.java")).endsWith(shown);
  }

  @Test
  void theIntellijTemplateStartsTheServerForBothLanguages() throws IOException {
    JsonObject template = json("editors/lsp4ij/template/template.json");
    assertThat(template.getAsJsonObject("programArgs").asMap())
        .containsOnlyKeys("default", "windows")
        .allSatisfy((system, command) -> assertThat(command.getAsString()).contains(" lsp"));
    assertThat(template.getAsJsonArray("fileTypeMappings"))
        .map(mapping -> mapping.getAsJsonObject().get("languageId").getAsString())
        .containsExactly("hashdl", "isogql");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          hashdl | // not       | comment
          hashdl | "a // b"     | string
          hashdl | shortest     | keyword
          isogql | -- match     | comment
          isogql | 'return'     | string
          isogql | Collapse     | keyword
          """)
  void theIntellijBundleColours(String language, String text, String scope) throws IOException {
    String found = "";
    for (JsonElement each :
        json("editors/lsp4ij/textmate/" + language + ".tmLanguage.json")
            .getAsJsonArray("patterns")) {
      JsonObject rule = each.getAsJsonObject();
      Matcher matcher =
          Pattern.compile(rule.get(rule.has("match") ? "match" : "begin").getAsString())
              .matcher(text);
      if (found.isEmpty() && matcher.matches()) {
        found = rule.get("name").getAsString();
      }
    }
    assertThat(found).startsWith(scope);
  }

  private static JsonObject json(String file) throws IOException {
    return JsonParser.parseString(read(file)).getAsJsonObject();
  }

  private static String read(String file) throws IOException {
    return Files.readString(Shell.ROOT.resolve(file));
  }
}
