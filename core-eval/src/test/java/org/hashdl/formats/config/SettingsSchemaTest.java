package org.hashdl.formats.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.harrel.jsonschema.ValidatorFactory;
import dev.harrel.jsonschema.providers.GsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.api.Programs;
import org.hashdl.diagnostic.Code;
import org.hashdl.formats.CellType;
import org.hashdl.formats.ColumnType;
import org.hashdl.formats.Settings;
import org.hashdl.formats.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the JSON schema that editors get to what the reader accepts. */
class SettingsSchemaTest {
  private static final Path SCHEMA = Programs.ROOT.resolve("editors/hashdl.schema.json");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          true  | {}
          true  | {"$schema": "x", "defaultGraph": "g", "params": {"a": [1, {"date": "2026-01-31"}]}}
          true  | {"graphs": null, "limits": null, "defaultGraph": null}
          true  | {"graphs": {"g": "a.csv", "h": ["a.csv", {"file": "b.csv", "labels": "L"}]}}
          true  | {"graphs": {"g": {"file": "b", "columns": ["a"], "types": {"a": "int"}, "delimiter": ";"}}}
          true  | {"limits": {"rows": 1e3}, "diagnostics": {"unknown-label": "off"}}
          false | []
          false | {"graph": {}}
          false | {"graphs": {"g": []}}
          false | {"graphs": {"g": {"labels": "L"}}}
          false | {"graphs": {"g": {"file": "b", "types": {"a": "money"}}}}
          false | {"graphs": {"g": {"file": "b", "delimiter": ";;"}}}
          false | {"graphs": {"g": {"file": "b", "undirected": "yes"}}}
          false | {"limits": {"rows": 0}}
          false | {"limits": {"rows": 1.5}}
          false | {"diagnostics": {"unknown-lable": "off"}}
          false | {"diagnostics": {"unknown-label": "fatal"}}
          false | {"params": 1}
          """)
  void bothGiveTheSameVerdict(boolean valid, String settings) throws IOException {
    assertThat(refusal(settings) == null).isEqualTo(valid);
    ValidatorFactory validators =
        new ValidatorFactory().withJsonNodeFactory(new GsonNode.Factory());
    assertThat(validators.validate(Files.readString(SCHEMA), settings).isValid()).isEqualTo(valid);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          properties                   | {"?": 1}
          properties.limits.properties | {"limits": {"?": 1}}
          definitions.file.properties  | {"graphs": {"g": {"?": 1}}}
          """)
  void hasTheKeysThatTheReaderLists(String place, String settings) throws IOException {
    List<String> listed =
        Pattern.compile("`(\\w+)`")
            .matcher(refusal(settings).problem().help())
            .results()
            .map(key -> key.group(1))
            .toList();
    assertThat(part(place).keySet()).containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void hasEveryCodeTypeAndDefaultLimit() throws IOException {
    assertThat(choices("properties.diagnostics.propertyNames"))
        .containsExactlyInAnyOrderElementsOf(Arrays.stream(Code.values()).map(Code::id).toList());
    assertThat(
            choices("definitions.file.properties.types.additionalProperties")
                .map(name -> ColumnType.byName(name).item()))
        .containsOnly(CellType.values());
    for (Settings.Limit limit : Settings.Limit.values()) {
      assertThat(part("properties.limits.properties." + limit.key()).get("default").getAsLong())
          .isEqualTo(Settings.NONE.limit(limit));
    }
  }

  private InputException refusal(String settings) throws IOException {
    Path file = Files.writeString(folder.resolve(Settings.FILE_NAME), settings);
    return catchThrowableOfType(InputException.class, () -> SettingsReader.read(file));
  }

  private static Stream<String> choices(String place) throws IOException {
    return part(place).getAsJsonArray("enum").asList().stream().map(choice -> choice.getAsString());
  }

  private static JsonObject part(String place) throws IOException {
    JsonObject part = JsonParser.parseString(Files.readString(SCHEMA)).getAsJsonObject();
    for (String key : place.split("\\.", -1)) {
      part = part.getAsJsonObject(key);
    }
    return part;
  }
}
