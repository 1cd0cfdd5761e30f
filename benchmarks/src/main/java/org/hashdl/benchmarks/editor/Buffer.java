package org.hashdl.benchmarks.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.hashdl.benchmarks.editor.Connection.Received;

/** An open document, on an empty line in the middle of which someone types a statement. */
final class Buffer implements AutoCloseable {
  final String uri;

  /** When the diagnostics of the opened text came. */
  final long firstDiagnostics;

  private final Connection server;
  private final String typed;
  private final int line;
  private int column;
  private int version = 1;

  Buffer(Connection server, Path file, Sample sample, String text) {
    this.server = server;
    this.uri = file.toUri().toString();
    this.typed = sample.typed;
    this.line =
        (int) text.substring(0, text.indexOf("\n\n", text.length() / 2) + 1).lines().count();
    CompletableFuture<Received> published = server.diagnostics(uri, version);
    Map<String, ?> document =
        Map.of("uri", uri, "languageId", sample.languageId, "version", version, "text", text);
    server.tell("textDocument/didOpen", Map.of("textDocument", document));
    firstDiagnostics = published.join().time();
  }

  /** Presses a key, and returns the nanoseconds until that version's diagnostics. */
  long typeForDiagnostics() {
    long start = System.nanoTime();
    return type().join().time() - start;
  }

  /** Presses a key and asks at once, as editors do. Returns the nanoseconds until the answer. */
  long typeForCompletion() {
    long start = System.nanoTime();
    CompletableFuture<Received> published = type();
    Map<String, ?> place = Map.of("textDocument", Map.of("uri", uri), "position", at(column));
    Received answer = server.ask("textDocument/completion", place).join();
    answer.result();
    published.join();
    return answer.time() - start;
  }

  /** Adds the next character, or clears the line once the statement is whole. */
  private CompletableFuture<Received> type() {
    boolean whole = column == typed.length();
    Map<String, ?> range = Map.of("start", at(whole ? 0 : column), "end", at(column));
    String text = whole ? "" : typed.substring(column, column + 1);
    column = whole ? 0 : column + 1;
    CompletableFuture<Received> published = server.diagnostics(uri, ++version);
    server.tell(
        "textDocument/didChange",
        Map.of(
            "textDocument", Map.of("uri", uri, "version", version),
            "contentChanges", List.of(Map.of("range", range, "text", text))));
    return published;
  }

  private Map<String, ?> at(int character) {
    return Map.of("line", line, "character", character);
  }

  @Override
  public void close() {
    server.tell("textDocument/didClose", Map.of("textDocument", Map.of("uri", uri)));
  }
}
