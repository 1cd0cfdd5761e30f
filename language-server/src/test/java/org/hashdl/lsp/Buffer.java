package org.hashdl.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A document that a test has open in a server. */
final class Buffer implements AutoCloseable {
  final Connection server;
  final String uri;
  private int version = 1;

  Buffer(Connection server, String uri, String languageId, String text) {
    this.server = server;
    this.uri = uri;
    server.notify(
        "textDocument/didOpen",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "languageId", languageId, "version", version, "text", text)));
  }

  void replace(Map<String, ?> range, String text) {
    change(List.of(Map.of("range", range, "text", text)));
  }

  void setText(String text) {
    change(List.of(Map.of("text", text)));
  }

  void change(List<Map<String, ?>> changes) {
    server.notify(
        "textDocument/didChange",
        Map.of(
            "textDocument", Map.of("uri", uri, "version", ++version), "contentChanges", changes));
  }

  /**
   * Waits until this version's errors and warnings have these codes, and returns all diagnostics.
   */
  List<JsonObject> awaitDiagnostics(String... codes) {
    JsonObject published =
        server.await(
            "textDocument/publishDiagnostics",
            params ->
                isAboutThis(params)
                    && params.has("version")
                    && params.get("version").getAsInt() == version
                    && objects(params.get("diagnostics")).stream()
                        .filter(found -> found.get("severity").getAsInt() <= 2)
                        .map(found -> found.get("code").getAsString())
                        .toList()
                        .equals(List.of(codes)));
    return objects(published.get("diagnostics"));
  }

  /** Waits for the first diagnostics of this version, whatever they are. */
  JsonElement currentDiagnostics() {
    return server
        .await(
            "textDocument/publishDiagnostics",
            params ->
                isAboutThis(params)
                    && params.has("version")
                    && params.get("version").getAsInt() == version)
        .get("diagnostics");
  }

  JsonObject nextPublication() {
    return server.await("textDocument/publishDiagnostics", this::isAboutThis);
  }

  private boolean isAboutThis(JsonObject params) {
    return params.get("uri").getAsString().equals(uri);
  }

  JsonElement request(String feature, Map<String, ?> members) {
    Map<String, Object> params = new HashMap<>(members);
    params.put("textDocument", Map.of("uri", uri));
    return server.request("textDocument/" + feature, params);
  }

  String hover(int line, int character) {
    JsonElement hover = request("hover", Map.of("position", position(line, character)));
    return hover.isJsonNull() ? "" : text(hover, "contents", "value");
  }

  List<JsonObject> completions(int line, int character) {
    return objects(
        request("completion", Map.of("position", position(line, character)))
            .getAsJsonObject()
            .get("items"));
  }

  List<JsonObject> actions(Object range) {
    return objects(
        request("codeAction", Map.of("range", range, "context", Map.of("diagnostics", List.of()))));
  }

  /** Each inlay hint of a result as its line and its label. */
  List<String> hints() {
    return objects(request("inlayHint", Map.of("range", range(0, 0, 9999, 0)))).stream()
        .filter(hint -> !hint.has("kind"))
        .map(hint -> text(hint, "position", "line") + " " + text(hint, "label"))
        .toList();
  }

  int startRun() {
    return server.ask(
        "workspace/executeCommand",
        Map.of("command", "hashdl.run", "arguments", List.of(Map.of("uri", uri))));
  }

  JsonObject run() {
    return server.response(startRun()).getAsJsonObject("result");
  }

  static Map<String, ?> position(int line, int character) {
    return Map.of("line", line, "character", character);
  }

  static Map<String, ?> range(int line, int character, int endLine, int endCharacter) {
    return Map.of("start", position(line, character), "end", position(endLine, endCharacter));
  }

  static List<JsonObject> objects(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  /** What some keys and indexes lead to: a string as it is, and anything else as JSON. */
  static String text(JsonElement json, Object... path) {
    JsonElement at = json;
    for (Object step : path) {
      at =
          step instanceof Integer index
              ? at.getAsJsonArray().get(index)
              : at.getAsJsonObject().get((String) step);
      if (at == null) {
        throw new AssertionError("no " + step + " in " + json);
      }
    }
    return at.isJsonPrimitive() ? at.getAsString() : at.toString();
  }

  @Override
  public void close() {
    server.notify("textDocument/didClose", Map.of("textDocument", Map.of("uri", uri)));
  }
}
