package org.hashdl.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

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

  private static JsonObject json(String file) throws IOException {
    return JsonParser.parseString(read(file)).getAsJsonObject();
  }

  private static String read(String file) throws IOException {
    return Files.readString(Shell.ROOT.resolve(file));
  }
}
