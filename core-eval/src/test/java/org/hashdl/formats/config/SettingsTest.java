package org.hashdl.formats.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Severity;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.GraphFixture;
import org.hashdl.formats.Settings;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.typing.JsonValueParser;
import org.hashdl.source.Limits;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void readsEverySection() throws IOException {
    Settings settings =
        read(
            """
            {"graphs": {"one": "a.csv", "two": ["d/../b.json", {"file": "c.csv", "labels": "C"}]},
             "defaultGraph": "two", "params": {"since": {"date": "2026-01-31"}},
             "limits": {"nesting": 9, "rows": 5000},
             "diagnostics": {"unused-variable": "off", "unknown-label": "error"}}
            """);
    assertThat(settings.graphs().get("two"))
        .extracting(GraphFile::path)
        .containsExactly(folder.resolve("b.json"), folder.resolve("c.csv"));
    assertThat(settings.mappingOf(folder.resolve("c.csv")).labels()).containsExactly("C");
    assertThat(settings.defaultGraph()).isEqualTo(new Settings.DefaultGraph("two", folder));
    assertThat(settings.params()).containsEntry("since", new Value.Date(LocalDate.of(2026, 1, 31)));
    assertThat(settings.sourceLimits()).isEqualTo(new Limits(16 << 20, 9, 10_000));
    assertThat(settings.limit(Settings.Limit.ROWS)).isEqualTo(5000);
    assertThat(settings.diagnostics())
        .containsEntry(Code.UNUSED_VARIABLE, Optional.empty())
        .containsEntry(Code.UNKNOWN_LABEL, Optional.of(Severity.ERROR));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "graph": {}                                             | unknown key `graph`
          "graphs": {"g": []}                                     | has no files
          "graphs": {"g": {"source": "a"}}                        | has no `file`
          "graphs": {"g": {"file": "a", "types": {"k": "money"}}} | `money` is not a type
          "graphs": {"g": {"file": "a", "encoding": "morse"}}     | not a known encoding
          "limits": {"rows": -1}                                  | at least 1
          "limits": {"rows": "9"}                                 | must be a number
          "diagnostics": {"unused": "off"}                        | no diagnostic `unused`
          "diagnostics": {"unused-variable": "loud"}              | not a severity
          """)
  void refusesWithLineAndCause(String member, String cause) {
    InputProblem problem = GraphFixture.problemOf(() -> read("{\n" + member + "\n}"));
    assertThat(problem.cause()).contains(cause);
    assertThat(problem.line()).isEqualTo(2);
  }

  @Test
  void anEditorMayHaveKeysOfItsOwnAndOverridesEntryByEntry() throws IOException {
    Settings editor =
        SettingsReader.fromEditor(
            "{\"javaHome\": \"x\", \"params\": [], \"limits\": {\"rows\": 7}}", folder);
    Settings both = read("{\"limits\": {\"rows\": 1, \"seconds\": 2}}").overriddenBy(editor);
    assertThat(both.limits())
        .isEqualTo(Map.of(Settings.Limit.ROWS, 7L, Settings.Limit.SECONDS, 2L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5|5",
        "007|\"007\"",
        "Megan|\"Megan\"",
        "\"5\"|\"5\"",
        "[1, 2.5]|[1,2.5]",
        "1 2|\"1 2\"",
        "''|\"\""
      })
  void aParameterIsJsonIfItParses(String text, String json) {
    assertThat(ValueJson.write(JsonValueParser.parseOrText(text))).isEqualTo(json);
  }

  private Settings read(String text) throws IOException {
    return SettingsReader.read(Files.writeString(folder.resolve("hashdl.json"), text));
  }
}
