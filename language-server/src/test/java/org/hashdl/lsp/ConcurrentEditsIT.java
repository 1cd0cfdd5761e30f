package org.hashdl.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.lsp.Buffer.position;
import static org.hashdl.lsp.Buffer.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hashdl.api.Language;
import org.hashdl.robustness.Mutations;
import org.hashdl.source.LineIndex;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Edits, requests, runs and cancellations that nobody waits for leave no trace in diagnostics. */
class ConcurrentEditsIT {
  private static final String REQUEST_CANCELLED = "-32800";
  private static final List<String> FEATURES =
      List.of("completion", "hover", "definition", "signatureHelp");

  private final Connection server = ClientProfile.RICH.server();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void endInTheDiagnosticsOfAFreshOpen(LanguageSamples dialect) throws IOException {
    Random random = new Random(8);
    String end = dialect == LanguageSamples.GQL ? ";\n" : "\n";
    List<String> statements = new ArrayList<>();
    for (String program :
        List.of(
            dialect.namesOf("Person"),
            dialect.namesOf("Persno"),
            dialect.overflow(),
            dialect.endless())) {
      statements.add(program.substring(program.indexOf('\n') + 1) + end);
    }
    Mutations mutations = new Mutations(Language.valueOf(dialect.name()), statements, random);
    for (int round = 0; round < 6; round++) {
      String text =
          dialect.on(round % 2 == 0 ? "people.csv" : "dense.csv") + String.join("", statements);
      JsonElement edited;
      try (Buffer buffer = dialect.open(server, folder, text)) {
        // On a slow machine the first diagnostics do not wait for the graph.
        server.await(
            "textDocument/publishDiagnostics",
            params -> params.toString().contains("unknown-label"));
        text = storm(buffer, text, mutations);
        edited = buffer.currentDiagnostics();
      }
      try (Buffer fresh =
          new Buffer(
              server,
              folder.resolve(round + "." + dialect.id).toUri().toString(),
              dialect.id,
              text)) {
        assertThat(withoutUris(edited)).as(text).isEqualTo(withoutUris(fresh.currentDiagnostics()));
      }
    }
  }

  /** Returns the text that it leaves. It ends with an edit, which takes a run's errors away. */
  private String storm(Buffer buffer, String start, Mutations mutations) {
    Random random = mutations.random();
    String text = start;
    List<Integer> open = new ArrayList<>();
    for (int step = 0; step < 40; step++) {
      switch (random.nextInt(5)) {
        case 0 -> open.add(buffer.startRun());
        case 1 -> {
          Map<String, ?> place =
              Map.of(
                  "textDocument",
                  Map.of("uri", buffer.uri),
                  "position",
                  position(random.nextInt(5), random.nextInt(40)));
          open.add(
              server.ask("textDocument/" + FEATURES.get(random.nextInt(FEATURES.size())), place));
        }
        case 2 ->
            open.stream().skip(random.nextInt(open.size() + 1)).limit(1).forEach(this::cancel);
        default -> {
          // The first line, which names the graph, stays.
          int from = text.indexOf('\n') + 1;
          Mutations.Edit slip = mutations.next(text.substring(from));
          Mutations.Edit edit =
              new Mutations.Edit(from + slip.start(), from + slip.end(), slip.text());
          Mutations.Edit undo = edit.undoing(text);
          text = send(buffer, text, edit);
          text = random.nextInt(8) == 0 ? text : send(buffer, text, undo);
        }
      }
    }
    text = send(buffer, text, new Mutations.Edit(0, 0, "\n"));
    open.forEach(this::cancel);
    for (int id : open) {
      JsonObject response = server.response(id);
      if (response.has("error")) {
        assertThat(text(response, "error", "code")).as("%s", response).isEqualTo(REQUEST_CANCELLED);
      }
    }
    return text;
  }

  private void cancel(int id) {
    server.notify("$/cancelRequest", Map.of("id", id));
  }

  private static String send(Buffer buffer, String before, Mutations.Edit edit) {
    String after = edit.applyTo(before);
    if (before.contains("\r") || !before.chars().allMatch(c -> c < 128)) {
      // The edit may split a line end or a surrogate pair, which no position or message can.
      after = new String(after.getBytes(UTF_8), UTF_8);
      buffer.setText(after);
    } else {
      LineIndex lines = new LineIndex(before);
      buffer.replace(
          Buffer.range(
              lines.lineOf(edit.start()),
              lines.columnOf(edit.start()),
              lines.lineOf(edit.end()),
              lines.columnOf(edit.end())),
          edit.text());
    }
    return after;
  }

  private static String withoutUris(JsonElement diagnostics) {
    return diagnostics.toString().replaceAll("\"uri\":\"[^\"]*\"", "");
  }
}
