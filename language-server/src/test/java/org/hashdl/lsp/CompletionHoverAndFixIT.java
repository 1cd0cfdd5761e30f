package org.hashdl.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.lsp.Buffer.objects;
import static org.hashdl.lsp.Buffer.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompletionHoverAndFixIT {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void completesLabelsFromTheGraphInTheClientsMarkup(LanguageSamples dialect) throws IOException {
    String program = dialect.namesOf("Pe");
    int column = program.lines().toList().get(1).indexOf("Pe") + 2;
    for (ClientProfile editor : List.of(ClientProfile.BARE, ClientProfile.RICH)) {
      try (Buffer buffer = dialect.open(editor.server(), folder, program)) {
        buffer.awaitDiagnostics("unknown-label");
        JsonObject item = buffer.completions(1, column).get(0);
        assertThat(text(item, "textEdit", "newText")).isEqualTo("Person");
        assertThat(text(item, "textEdit", "range", "start", "character"))
            .isEqualTo(Integer.toString(column - 2));
        assertThat(item.get("documentation").isJsonObject())
            .isEqualTo(editor == ClientProfile.RICH);
      }
    }
  }

  @Test
  void theItemsOfALongListAreDocumentedWhenResolved() throws IOException {
    String rules =
        IntStream.range(0, 400)
            .mapToObj(i -> "/// Number " + i + ".\nP" + i + "(1).\n")
            .collect(Collectors.joining());
    try (Buffer buffer =
        LanguageSamples.DATALOG.open(ClientProfile.RICH.server(), folder, "?- P.\n" + rules)) {
      JsonObject item = buffer.completions(0, 4).get(399);
      assertThat(item.has("documentation")).isFalse();
      JsonElement resolved = buffer.server.request("completionItem/resolve", item);
      assertThat(text(resolved, "documentation", "value")).contains("Number 399");
      assertThat(resolved.getAsJsonObject().get("textEdit")).isEqualTo(item.get("textEdit"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void sendsSnippetsOnlyToClientsThatHaveThem(LanguageSamples dialect) throws IOException {
    String program = dialect.value("ab");
    for (ClientProfile editor : List.of(ClientProfile.BARE, ClientProfile.RICH)) {
      try (Buffer buffer = dialect.open(editor.server(), folder, program)) {
        List<JsonObject> items = buffer.completions(0, program.indexOf("ab") + 2);
        assertThat(items).isNotEmpty();
        assertThat(
                items.stream()
                    .anyMatch(item -> text(item, "textEdit", "newText").matches(".*\\$[{\\d].*")))
            .isEqualTo(editor == ClientProfile.RICH);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void dataInAHoverStaysText(LanguageSamples dialect) throws IOException {
    String program = dialect.namesOf("Person");
    for (ClientProfile editor : List.of(ClientProfile.BARE, ClientProfile.RICH)) {
      try (Buffer buffer = dialect.open(editor.server(), folder, program)) {
        LanguageSamples.writePeople(folder, "<img src=x>", "[a](b)|`c");
        buffer.run();
        String hover = buffer.hover(1, 1);
        if (editor == ClientProfile.RICH) {
          assertThat(hover)
              .contains("&lt;img src=x&gt;", "\\[a\\](b)\\|\\`c")
              .doesNotContain("<img");
        } else {
          assertThat(hover).contains("<img src=x>", "[a](b)|`c");
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aQuickFixRemovesItsDiagnostic(LanguageSamples dialect) throws IOException {
    for (ClientProfile editor : List.of(ClientProfile.MODEST, ClientProfile.RICH)) {
      try (Buffer buffer = dialect.open(editor.server(), folder, dialect.namesOf("Persn"))) {
        JsonObject action =
            buffer.actions(buffer.awaitDiagnostics("unknown-label").get(0).get("range")).get(0);
        if (editor == ClientProfile.MODEST) {
          buffer.server.request("workspace/executeCommand", action);
          action = buffer.server.await("workspace/applyEdit", params -> true);
        }
        for (JsonObject edit :
            objects(action.getAsJsonObject("edit").getAsJsonObject("changes").get(buffer.uri))) {
          buffer.replace(edit.getAsJsonObject("range").asMap(), text(edit, "newText"));
        }
        buffer.awaitDiagnostics();
      }
    }
  }
}
