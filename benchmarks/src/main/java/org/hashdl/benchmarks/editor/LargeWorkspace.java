package org.hashdl.benchmarks.editor;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A folder of many programs, most of which import another, and a long day of editing them. */
record LargeWorkspace(Path folder) {
  private static final int FILES = 1_000;
  private static final int LINES = 40;
  private static final int EDITS = 10_000;
  private static final int EDITS_IN_EACH_FILE = 100;

  void measure(List<String> command, PrintStream out) throws IOException {
    Sample.writeBank(folder);
    for (int i = 0; i < FILES; i++) {
      Files.writeString(file(i), text(i));
    }
    try (Connection server = new Connection(command, folder)) {
      Times indexed = new Times();
      Times meanwhile = new Times();
      long start = System.nanoTime();
      // The last file's own predicate can be found only once the index has reached it.
      Map<String, ?> wanted = Map.of("query", "Own" + (FILES - 2));
      var found = server.ask("workspace/symbol", wanted);
      try (Buffer buffer = open(server, 0)) {
        do {
          meanwhile.add(buffer.typeForCompletion());
          if (found.isDone() && found.join().result().getAsJsonArray().isEmpty()) {
            found = server.ask("workspace/symbol", wanted);
          }
        } while (!found.isDone() || found.join().result().getAsJsonArray().isEmpty());
      }
      indexed.add(found.join().time() - start);
      out.println(indexed.row("1,000 files: until symbol search finds the last", ""));
      out.println(meanwhile.row("1,000 files: edit to completion while they are indexed", ""));

      Times edits = new Times();
      long early = 0;
      for (int done = 0; done < EDITS; done += EDITS_IN_EACH_FILE) {
        if (done == EDITS / 10) {
          early = server.liveHeap();
        }
        try (Buffer buffer = open(server, done / EDITS_IN_EACH_FILE * 7)) {
          for (int i = 0; i < EDITS_IN_EACH_FILE; i++) {
            edits.add(buffer.typeForDiagnostics());
          }
        }
      }
      String heap =
          String.format(
              Locale.ROOT,
              "live heap %.1f MB after 1,000 edits, %.1f MB after all",
              early / 1e6,
              server.liveHeap() / 1e6);
      out.println(edits.row("1,000 files: 10,000 edits to diagnostics", heap));
    }
  }

  private Buffer open(Connection server, int i) {
    return new Buffer(server, file(i), sample(i), text(i));
  }

  private static Sample sample(int i) {
    return i % 4 == 3 ? Sample.GQL : Sample.DATALOG;
  }

  private Path file(int i) {
    return folder.resolve(String.format(Locale.ROOT, "p%03d.%s", i, sample(i).extension));
  }

  private String text(int i) {
    String text = sample(i).program(LINES);
    if (sample(i) == Sample.GQL) {
      return text;
    }
    // The first of every twenty files is a library for the others.
    int library = i - i % 20;
    return text
        + "Own%d(x) :- Rich0(x).\n".formatted(i)
        + (i == library ? "" : "import \"%s\".\n".formatted(file(library).getFileName()))
        + "?- Own%d(x).\n".formatted(library);
  }
}
