package org.hashdl.benchmarks;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.benchmarks.editor.Commands;
import org.hashdl.benchmarks.editor.Connection;
import org.hashdl.benchmarks.editor.Connection.Received;

/** The launcher's language server, which runs programs as it does for an editor. */
final class HashdlServer implements AutoCloseable {
  /** Needs the graph, and none of its indexes. */
  static final String COUNT_NODES = "MATCH (n) RETURN count(*) AS n";

  private static final int MOST_ROWS = 1_000_000;
  private static final int TRIES_TO_LOAD = 30;

  private final Path folder;
  private final Connection connection;

  /**
   * Starts a server without a workspace, so that no indexing competes with the queries.
   *
   * @param folder takes the programs and their {@code hashdl.json}
   * @param graphs the files of each graph, by its name
   */
  HashdlServer(Path folder, Map<String, Collection<Path>> graphs, int seconds) throws IOException {
    this.folder = Files.createDirectories(folder).toAbsolutePath();
    Map<String, List<String>> paths = new HashMap<>();
    graphs.forEach(
        (name, files) ->
            paths.put(
                name,
                files.stream().map(file -> file.toAbsolutePath().toString()).sorted().toList()));
    Map<String, ?> limits = Map.of("seconds", seconds, "rows", MOST_ROWS);
    write("hashdl.json", new Gson().toJson(Map.of("graphs", paths, "limits", limits)));
    Commands.prepareLauncher();
    connection = new Connection(Commands.hashdl("lsp"), null);
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Opens a GQL file on a graph, as an editor would, and runs it once the graph is there. */
  void load(String graph, String queries) throws IOException {
    String text = "USE " + graph + " " + queries;
    Path file = write("load-" + graph + ".gql", text);
    Map<String, ?> document =
        Map.of("uri", file.toUri().toString(), "languageId", "isogql", "version", 1, "text", text);
    connection.tell("textDocument/didOpen", Map.of("textDocument", document));
    for (int i = 0; i < TRIES_TO_LOAD; i++) {
      if (run(file).answer() != null) {
        return;
      }
    }
    throw new IllegalStateException("the graph " + graph + " did not load");
  }

  /** The last result of a file, timed from the first byte sent to the last received. */
  Run run(Path file) {
    Map<String, ?> command =
        Map.of(
            "command", "hashdl.run", "arguments", List.of(Map.of("uri", file.toUri().toString())));
    long start = System.nanoTime();
    Received reply = connection.ask("workspace/executeCommand", command).join();
    double millis = (reply.time() - start) / 1e6;
    JsonObject outcome = reply.result().getAsJsonObject();
    for (JsonElement each : outcome.getAsJsonArray("diagnostics")) {
      JsonObject diagnostic = each.getAsJsonObject();
      if (diagnostic.get("code").getAsString().equals("limit-exceeded")) {
        return new Run(millis, null);
      }
      if (diagnostic.get("severity").getAsString().equals("error")) {
        throw new IllegalStateException(file.getFileName() + " failed: " + diagnostic);
      }
    }
    JsonArray results = outcome.getAsJsonArray("results");
    JsonObject last = results.get(results.size() - 1).getAsJsonObject();
    return new Run(millis, Answer.ofJson(last.getAsJsonArray("rows")));
  }

  @Override
  public void close() {
    connection.close();
  }
}
