package org.hashdl.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.hashdl.source.LineIndex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormattingIT {
  private static final Map<String, ?> OPTIONS = Map.of("tabSize", 4, "insertSpaces", true);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          hashdl | A("🏦",1). A( 2,3).                 | A("🏦", 1).\\nA(2, 3).
          isogql | RETURN '🏦' AS a,1 AS b; RETURN  2; | RETURN '🏦' AS a, 1 AS b;\\nRETURN 2;
          """)
  void formatsADocumentOrARangeWithItsOwnLineEnds(String language, String messy, String tidy) {
    String text = messy + "\r\n" + messy + "\r\n";
    String formatted = tidy.replace("\\n", "\r\n") + "\r\n";
    try (Buffer buffer =
        new Buffer(ClientProfile.BARE.server(), "untitled:messy", language, text)) {
      assertThat(applied(text, buffer.request("formatting", Map.of("options", OPTIONS))))
          .isEqualTo(formatted + formatted);
      Map<String, ?> secondLine = Map.of("options", OPTIONS, "range", Buffer.range(1, 0, 2, 0));
      assertThat(applied(text, buffer.request("rangeFormatting", secondLine)))
          .isEqualTo(messy + "\r\n" + formatted);
    }
  }

  private static String applied(String text, JsonElement edits) {
    LineIndex lines = new LineIndex(text);
    StringBuilder result = new StringBuilder(text);
    List<JsonObject> backwards = new ArrayList<>(Buffer.objects(edits));
    Collections.reverse(backwards);
    for (JsonObject edit : backwards) {
      result.replace(
          offset(lines, edit, "start"), offset(lines, edit, "end"), Buffer.text(edit, "newText"));
    }
    return result.toString();
  }

  private static int offset(LineIndex lines, JsonObject edit, String side) {
    JsonObject position = edit.getAsJsonObject("range").getAsJsonObject(side);
    return lines.offsetOf(position.get("line").getAsInt(), position.get("character").getAsInt());
  }
}
