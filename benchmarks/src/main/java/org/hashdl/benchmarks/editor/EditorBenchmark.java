package org.hashdl.benchmarks.editor;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hashdl.benchmarks.editor.Connection.Received;

/**
 * Times the launcher's language server as an editor sees it, from the first byte sent to the last
 * received, and prints a Markdown table. Run it at the repository's root, or name that in the
 * system property {@code hashdl.root}.
 */
public final class EditorBenchmark {
  private static final int STARTS = 5;
  private static final int SHORT_FILE = 100;
  private static final int LONG_FILE = 2_000;
  private static final int HUGE_FILE = 20_000;

  /** About one typed statement. */
  private static final int KEYS = 70;

  private static final int KEYS_IN_HUGE_FILE = 15;

  private final PrintStream out;
  private final Path folder;

  private EditorBenchmark(PrintStream out, Path folder) {
    this.out = out;
    this.folder = folder;
  }

  /** Takes the parts to run: {@code start}, {@code typing} and {@code workspace}; or all. */
  public static void main(String[] parts) {
    run(System.out, List.of(parts));
  }

  public static void run(PrintStream out) {
    run(out, List.of());
  }

  private static void run(PrintStream out, List<String> parts) {
    try {
      Path folder = Files.createTempDirectory("hashdl-editor-");
      try {
        new EditorBenchmark(out, folder).measure(parts);
      } finally {
        try (Stream<Path> files = Files.walk(folder)) {
          files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void measure(List<String> parts) throws IOException {
    Sample.writeBank(folder);
    // This also lets the launcher build what it lacks, and shows that the samples are sound.
    for (Sample sample : Sample.values()) {
      Files.writeString(file("short", sample), sample.program(SHORT_FILE));
      timeCheck(sample);
    }
    out.println("| work | median | p95 | comparison |\n| --- | ---: | ---: | --- |");
    if (parts.isEmpty() || parts.contains("start")) {
      starts();
    }
    if (parts.isEmpty() || parts.contains("typing")) {
      for (Sample sample : Sample.values()) {
        typing(sample);
      }
    }
    if (parts.isEmpty() || parts.contains("workspace")) {
      new LargeWorkspace(Files.createDirectory(folder.resolve("large"))).measure(server(), out);
    }
  }

  /** The contenders take turns, so that a slow moment of the machine falls on all. */
  private void starts() throws IOException {
    Times bare = new Times();
    Map<Sample, Times> served = new EnumMap<>(Sample.class);
    Map<Sample, Times> checked = new EnumMap<>(Sample.class);
    for (int round = 0; round < STARTS; round++) {
      bare.add(timeStart(BareServer.command(), Sample.DATALOG));
      for (Sample sample : Sample.values()) {
        served.computeIfAbsent(sample, s -> new Times()).add(timeStart(server(), sample));
        checked.computeIfAbsent(sample, s -> new Times()).add(timeCheck(sample));
      }
    }
    out.println(bare.row("start of a bare LSP4J server", ""));
    served.forEach(
        (sample, times) ->
            out.println(
                times.row(
                    sample.title + ": server start to first diagnostics",
                    times.against(bare, "the bare server"))));
    checked.forEach(
        (sample, times) ->
            out.println(
                times.row(
                    sample.title + ": `hashdl check` of " + SHORT_FILE + " lines",
                    times.against(bare, "the bare server"))));
  }

  private long timeStart(List<String> command, Sample sample) throws IOException {
    String text = sample.program(SHORT_FILE);
    long start = System.nanoTime();
    try (Connection server = new Connection(command, folder)) {
      return new Buffer(server, file("short", sample), sample, text).firstDiagnostics - start;
    }
  }

  private long timeCheck(Sample sample) throws IOException {
    long start = System.nanoTime();
    Commands.run(
        Commands.hashdl("check", "--fail-on", "warning", file("short", sample).toString()));
    return System.nanoTime() - start;
  }

  private void typing(Sample sample) throws IOException {
    try (Connection server = new Connection(server(), folder)) {
      String diagnostics = sample.title + ": edit to diagnostics, ";
      String completion = sample.title + ": edit to completion, ";
      Buffer buffer = new Buffer(server, file("long", sample), sample, sample.program(LONG_FILE));
      Times cold = Times.of(KEYS, buffer::typeForDiagnostics);
      out.println(cold.row(diagnostics + "2,000 lines, in a new server", ""));
      Times completed = Times.of(KEYS, buffer::typeForCompletion);
      Times edited = Times.of(KEYS, buffer::typeForDiagnostics);
      out.println(edited.row(diagnostics + "2,000 lines", ""));
      out.println(completed.row(completion + "2,000 lines", ""));

      Buffer busy = new Buffer(server, file("busy", sample), sample, sample.endlessProgram());
      CompletableFuture<Received> run =
          server.ask(
              "workspace/executeCommand",
              Map.of("command", "hashdl.run", "arguments", List.of(Map.of("uri", busy.uri))));
      int runId = server.lastRequest();
      Times times = Times.of(KEYS / 2, buffer::typeForDiagnostics);
      out.println(times.row(diagnostics + "while a query runs", times.against(edited, "idle")));
      times = Times.of(KEYS / 2, buffer::typeForCompletion);
      out.println(times.row(completion + "while a query runs", times.against(completed, "idle")));
      if (run.isDone()) {
        throw new IllegalStateException("the query ended too soon: " + run.join().message());
      }
      server.tell("$/cancelRequest", Map.of("id", runId));
      run.join();
      buffer.close();

      Buffer huge = new Buffer(server, file("huge", sample), sample, sample.program(HUGE_FILE));
      times = Times.of(KEYS_IN_HUGE_FILE, huge::typeForDiagnostics);
      out.println(times.row(diagnostics + "20,000 lines", times.against(edited, "2,000 lines")));
      times = Times.of(KEYS_IN_HUGE_FILE, huge::typeForCompletion);
      out.println(times.row(completion + "20,000 lines", times.against(completed, "2,000 lines")));
    }
  }

  private static List<String> server() {
    return Commands.hashdl("lsp", "--stdio");
  }

  private Path file(String name, Sample sample) {
    return folder.resolve(name + "." + sample.extension);
  }
}
