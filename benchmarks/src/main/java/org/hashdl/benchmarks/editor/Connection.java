package org.hashdl.benchmarks.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A language server at the other end of pipes. */
public final class Connection implements AutoCloseable {
  /** A message, and the {@link System#nanoTime} at which its last byte came. */
  public record Received(JsonObject message, long time) {
    public JsonElement result() {
      if (!message.has("result")) {
        throw new IllegalStateException("a request failed: " + message);
      }
      return message.get("result");
    }
  }

  private static final Gson GSON = new Gson();
  private static final String LENGTH = "Content-Length: ";
  private static final long PATIENCE_SECONDS = 120;

  private final Process process;
  private final Map<String, CompletableFuture<Received>> awaited = new ConcurrentHashMap<>();
  private int requests;

  /** Starts a server, in a workspace folder if one is given, and initialises it. */
  public Connection(List<String> command, @Nullable Path folder) throws IOException {
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Thread reader = new Thread(this::read);
    reader.setDaemon(true);
    reader.start();
    Map<String, ?> item =
        Map.of("snippetSupport", true, "documentationFormat", List.of("markdown"));
    Map<String, ?> abilities =
        Map.of("textDocument", Map.of("completion", Map.of("completionItem", item)));
    Map<String, Object> params = new HashMap<>(Map.of("capabilities", abilities));
    if (folder != null) {
      params.put("rootUri", folder.toUri().toString());
    }
    ask("initialize", params).join().result();
    tell("initialized", Map.of());
  }

  public void tell(String method, Map<String, ?> params) {
    send(Map.of("jsonrpc", "2.0", "method", method, "params", params));
  }

  public CompletableFuture<Received> ask(String method, Map<String, ?> params) {
    CompletableFuture<Received> response = await(Integer.toString(++requests));
    send(Map.of("jsonrpc", "2.0", "id", requests, "method", method, "params", params));
    return response;
  }

  int lastRequest() {
    return requests;
  }

  /** Call this before the message that brings them about. */
  CompletableFuture<Received> diagnostics(String uri, int version) {
    return await(uri + " " + version);
  }

  /** The bytes that are live after a full collection. */
  long liveHeap() throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process histogram =
        new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.class_histogram").start();
    String table = new String(histogram.getInputStream().readAllBytes(), UTF_8).strip();
    return Long.parseLong(table.substring(table.lastIndexOf(' ') + 1));
  }

  private CompletableFuture<Received> await(String key) {
    CompletableFuture<Received> message = new CompletableFuture<>();
    awaited.put(key, message);
    return message.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  private void send(Map<String, ?> message) {
    byte[] body = GSON.toJson(message).getBytes(UTF_8);
    try {
      OutputStream out = process.getOutputStream();
      out.write((LENGTH + body.length + "\r\n\r\n").getBytes(UTF_8));
      out.write(body);
      out.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void read() {
    InputStream in = process.getInputStream();
    try {
      while (true) {
        byte[] body = in.readNBytes(contentLength(in));
        long time = System.nanoTime();
        JsonObject message = JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject();
        String key = keyOf(message);
        CompletableFuture<Received> waiting = key == null ? null : awaited.remove(key);
        if (waiting != null) {
          waiting.complete(new Received(message, time));
        }
      }
    } catch (IOException | RuntimeException ended) {
      new ArrayList<>(awaited.values()).forEach(waiting -> waiting.completeExceptionally(ended));
    }
  }

  private static @Nullable String keyOf(JsonObject message) {
    if (!message.has("method")) {
      return message.get("id").getAsString();
    }
    boolean published =
        message.get("method").getAsString().equals("textDocument/publishDiagnostics");
    JsonObject params = message.getAsJsonObject("params");
    return published ? params.get("uri").getAsString() + " " + params.get("version") : null;
  }

  private static int contentLength(InputStream in) throws IOException {
    StringBuilder header = new StringBuilder();
    while (header.indexOf("\r\n\r\n") < 0) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("the server has ended");
      }
      header.append((char) next);
    }
    return Integer.parseInt(header.substring(LENGTH.length(), header.indexOf("\r")));
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
