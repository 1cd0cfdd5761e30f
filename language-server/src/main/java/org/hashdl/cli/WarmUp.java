package org.hashdl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonPrimitive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.lsp.HashdlServer;

/** Exercises the main code paths, so that the launcher can record a class-data sharing archive. */
public final class WarmUp {
  private static final String DATALOG =
      """
      input "g.csv".
      C(x, y) :- (x) (_) [a] ((_) [b] <a.t < b.t> [a])* (_) (y).
      ?- C(x, y), id(x) = "a", not lab(y, "L"), n = x.missing.
      ?- shortest (x) ((_)[z])+ (_) (y), n = sum(z.t) * 2, e in z, src(e, _).
      update { node(h) :- #C(_, _, h). }
      """;
  private static final String GQL =
      """
      USE "g.json" MATCH (x)-[e]->{1,2}(y) WHERE x.k > 0 RETURN x.k, count(*) AS n ORDER BY n;
      MATCH p = ANY SHORTEST (x {k: 1})(-[e]-> WHERE TRUE)+(y:!L) FILTER NOT EXISTS { (y)<-(:L) }
      LET n = size(e) + 1 RETURN DISTINCT CASE WHEN n > 1 THEN 'a' END AS kind LIMIT 1;
      USE "g.csv" MATCH COLLAPSE (s WHERE element_id(s) = 'a') (-[a]->()-[b]-> WHERE a.t < b.t)+ (t)
      RETURN count(DISTINCT t) AS n;
      MATCH (x)-[e]->(y) WHERE e.t > 1 AND e.day < DATE '2027-01-01'
      RETURN x, sum(e.t) AS total, max(e.day) AS last GROUP BY x ORDER BY total DESC LIMIT 3
      """;
  private static final String JSON =
      """
      {"nodes": [{"id": "a", "properties": {"k": 1}}], "edges": [{"source": "a", "target": "a"}]}
      """;

  private WarmUp() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("hashdl-");
    folder.toFile().deleteOnExit();
    // Enough rows for the engine to take to batches, indexes and sweeps.
    write(folder, "g.csv", "source,target,t,day\na,b,1.5,2026-01-31\n" + chain(100));
    write(folder, "g.json", JSON);
    Path datalog = write(folder, "a.hashdl", DATALOG);
    for (Path program : List.of(datalog, write(folder, "b.gql", GQL))) {
      command("run", program.toString());
      command("run", program.toString(), "--format", "json");
      command("check", program.toString());
    }
    // Half-typed text is what an editor sees most.
    command("check", write(folder, "c.hashdl", "A(x) :- node(x), x.").toString());
    command("check", write(folder, "d.gql", "MATCH (x) WHERE x.").toString());
    serve(datalog);
    System.exit(0);
  }

  private static String chain(int edges) {
    return IntStream.range(0, edges)
        .mapToObj(
            i -> (i == 0 ? "b" : "n" + (i - 1)) + ",n" + i + "," + (i + 2) + ".5,2026-02-01\n")
        .collect(Collectors.joining());
  }

  private static Path write(Path folder, String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    file.toFile().deleteOnExit();
    return file;
  }

  private static void command(String... args) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    HashdlCommand.execute(
        new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false), args);
  }

  /** Opens a file in the server, and ends the input once the diagnostics have come. */
  private static void serve(Path file) throws IOException, InterruptedException {
    String document =
        "{\"uri\":\""
            + file.toUri()
            + "\",\"languageId\":\"hashdl\",\"version\":1,\"text\":"
            + new JsonPrimitive(DATALOG)
            + "}";
    String messages =
        frame("\"id\":1,\"method\":\"initialize\",\"params\":{}")
            + frame(
                "\"method\":\"textDocument/didOpen\",\"params\":{\"textDocument\":"
                    + document
                    + "}");
    CountDownLatch answers = new CountDownLatch(2);

    OutputStream counter =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            answers.countDown();
          }
        };
    byte[] bytes = messages.getBytes(UTF_8);
    PipedOutputStream editor = new PipedOutputStream();
    InputStream in = new PipedInputStream(editor, bytes.length);
    editor.write(bytes);
    Thread server = new Thread(() -> HashdlServer.serve(in, counter));
    server.start();
    var unused = answers.await(10, TimeUnit.SECONDS);
    editor.close();
    server.join();
  }

  private static String frame(String members) {
    String message = "{\"jsonrpc\":\"2.0\"," + members + "}";
    return "Content-Length: " + message.getBytes(UTF_8).length + "\r\n\r\n" + message;
  }
}
