package org.hashdl.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The packaged server at the other end of real pipes. It shares no code with the server, and fails
 * the test if standard output ever holds anything but messages.
 */
final class Connection implements AutoCloseable {
  private static final Path JAR =
      Path.of(System.getProperty("hashdl.root", ".."), "language-server/target/hashdl.jar");
  private static final Pattern HEADER = Pattern.compile("Content-Length: (\\d+)\r\n\r\n");
  private static final long PATIENCE_SECONDS = 60;

  final Process process;
  private final List<JsonObject> inbox = new ArrayList<>();
  private volatile Map<String, ?> settings = Map.of();
  private String ended;
  private int requests;

  Connection(String... javaOptions) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(javaOptions));
    command.addAll(List.of("-jar", JAR.toString(), "lsp", "--stdio"));
    try {
      process =
          new ProcessBuilder(command)
              .redirectError(
                  ProcessBuilder.Redirect.appendTo(JAR.resolveSibling("servers.log").toFile()))
              .start();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    Thread reader = new Thread(this::read);
    reader.setDaemon(true);
    reader.start();
  }

  /** Sets what {@code workspace/configuration} is answered with. */
  void answerWithSettings(Map<String, ?> section) {
    settings = section;
  }

  void notify(String method, Object params) {
    send(null, "params", params, method);
  }

  /** Sends a request, and returns its id without waiting. */
  int ask(String method, Object params) {
    send(++requests, "params", params, method);
    return requests;
  }

  JsonObject response(int id) {
    return take(message -> !message.has("method") && message.get("id").getAsInt() == id);
  }

  JsonElement request(String method, Object params) {
    JsonObject response = response(ask(method, params));
    if (!response.has("result")) {
      throw new AssertionError(method + " failed: " + response);
    }
    return response.get("result");
  }

  /** The parameters of the first such message from the server that has not been taken yet. */
  JsonObject await(String method, Predicate<JsonObject> wanted) {
    return params(
        take(
            message ->
                message.has("method")
                    && message.get("method").getAsString().equals(method)
                    && wanted.test(params(message))));
  }

  synchronized void forgetMessages() {
    inbox.clear();
  }

  int exitStatus() throws InterruptedException {
    if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw new AssertionError("the server did not exit");
    }
    return process.exitValue();
  }

  synchronized void write(String body) {
    byte[] bytes = body.getBytes(UTF_8);
    try {
      process
          .getOutputStream()
          .write(("Content-Length: " + bytes.length + "\r\n\r\n").getBytes(UTF_8));
      process.getOutputStream().write(bytes);
      process.getOutputStream().flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void send(Object id, String member, Object value, String method) {
    Gson gson = new Gson();
    JsonObject message = gson.toJsonTree(Map.of("jsonrpc", "2.0")).getAsJsonObject();
    if (id != null) {
      message.add("id", gson.toJsonTree(id));
    }
    if (method != null) {
      message.addProperty("method", method);
    }
    if (value != null) {
      message.add(member, gson.toJsonTree(value));
    }
    write(message.toString());
  }

  private static JsonObject params(JsonObject message) {
    return message.get("params") instanceof JsonObject params ? params : new JsonObject();
  }

  private synchronized JsonObject take(Predicate<JsonObject> wanted) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (true) {
      for (int i = 0; i < inbox.size(); i++) {
        if (wanted.test(inbox.get(i))) {
          return inbox.remove(i);
        }
      }
      if (ended != null || System.nanoTime() > deadline) {
        throw new AssertionError("the message did not come (" + ended + "); these did: " + inbox);
      }
      try {
        wait(100);
      } catch (InterruptedException interrupted) {
        throw new AssertionError(interrupted);
      }
    }
  }

  private void read() {
    InputStream in = process.getInputStream();
    try {
      while (true) {
        StringBuilder header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
          int next = in.read();
          if (next < 0) {
            throw new IOException("end of output after `" + header + "`");
          }
          header.append((char) next);
        }
        Matcher length = HEADER.matcher(header);
        if (!length.matches()) {
          throw new IOException("stray output: " + header);
        }
        receive(
            JsonParser.parseString(
                    new String(in.readNBytes(Integer.parseInt(length.group(1))), UTF_8))
                .getAsJsonObject());
      }
    } catch (IOException | RuntimeException failure) {
      synchronized (this) {
        ended = failure.toString();
      }
    }
  }

  private synchronized void receive(JsonObject message) {
    if (message.has("method") && message.has("id")) {
      Object answer =
          switch (message.get("method").getAsString()) {
            case "workspace/configuration" -> List.of(settings);
            case "window/showDocument" -> Map.of("success", true);
            case "workspace/applyEdit" -> Map.of("applied", true);
            default -> JsonNull.INSTANCE;
          };
      send(message.get("id"), "result", answer, null);
    }
    inbox.add(message);
    notifyAll();
  }

  @Override
  public void close() {
    process.destroy();
  }
}
