package org.hashdl.lsp.commands;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;
import org.hashdl.features.run.ResultPreview;
import org.hashdl.formats.report.ResultFormat;
import org.hashdl.index.Document;
import org.hashdl.lsp.session.Client;
import org.hashdl.lsp.session.ClientCapability;
import org.jspecify.annotations.Nullable;

/**
 * Writes the rows of a run to a temporary file, and asks the client to open it. If the client
 * cannot, it shows a message with a summary and the file's path.
 */
final class ResultDisplay {
  private static final int RESULTS_IN_A_MESSAGE = 5;
  private static final int LONGEST_NAME = 60;
  private static final int FILES_KEPT = 20;

  private final Client client;
  private final Deque<Path> files = new ArrayDeque<>();
  private int runs;
  private @Nullable Path folder;

  ResultDisplay(Client client) {
    this.client = client;
  }

  void show(Document document, Outcome outcome) {
    Diagnostic error =
        outcome.diagnostics().stream().filter(Diagnostic::isError).findFirst().orElse(null);
    if (error != null) {
      var at = error.location();
      String file = at.file().equals(document.source()) ? "" : at.file().name() + ", ";
      client.show(
          MessageType.Error, "hashdl: " + file + "line " + at.line() + ": " + error.message());
    } else if (outcome.results().isEmpty()) {
      client.show(MessageType.Info, "hashdl: the run has finished; it has no rows to show");
    }
    if (!outcome.results().isEmpty()) {
      try {
        open(write(document, outcome), outcome);
      } catch (IOException failure) {
        String cause = "\nCannot write the rows to a temporary file: " + failure.getMessage();
        client.show(MessageType.Warning, summary(outcome) + cause);
      }
    }
  }

  private void open(Path file, Outcome outcome) {
    String rows = isTruncated(outcome) ? ResultPreview.MORE_ROWS + "\nThese rows: " : "All rows: ";
    String message = summary(outcome) + "\n" + rows + file;
    if (!client.has(ClientCapability.SHOW_DOCUMENT)) {
      client.show(MessageType.Info, message);
      return;
    }
    ShowDocumentParams params = new ShowDocumentParams(file.toUri().toString());
    params.setTakeFocus(false);
    Client.ignoreAnswer(
        client
            .remote()
            .showDocument(params)
            .whenCompleteAsync(
                (answer, refusal) -> {
                  if (refusal != null || (answer != null && !answer.isSuccess())) {
                    client.show(MessageType.Info, message);
                  }
                }));
  }

  private static boolean isTruncated(Outcome outcome) {
    return outcome.results().stream().anyMatch(QueryResult::truncated);
  }

  private static String summary(Outcome outcome) {
    return outcome.results().stream()
        .limit(RESULTS_IN_A_MESSAGE)
        .map(result -> "line " + result.location().line() + " ⇒ " + ResultPreview.of(result).line())
        .collect(Collectors.joining("\n"));
  }

  /** Each run has a new file: an editor that has the last one open would go on showing its rows. */
  private synchronized Path write(Document document, Outcome outcome) throws IOException {
    if (folder == null || !Files.isDirectory(folder)) {
      folder = Files.createTempDirectory("hashdl-results-");
      folder.toFile().deleteOnExit();
    }
    String name = document.source().name().replaceAll(".*[/\\\\:]", "").replaceAll("[^\\w.-]", "_");
    Path file =
        folder.resolve(
            name.substring(0, Math.min(name.length(), LONGEST_NAME)) + ".run-" + ++runs + ".txt");
    file.toFile().deleteOnExit();
    files.add(file);
    if (files.size() > FILES_KEPT) {
      Files.deleteIfExists(files.remove());
    }
    // Nobody knows of the file yet, and it need not outlast a crash, so nothing waits for the disk.
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8))) {
      if (isTruncated(outcome)) {
        out.write("Truncated. " + ResultPreview.MORE_ROWS + "\n\n");
      }
      ResultFormat.TABLE.write(outcome, out);
    }
    return file;
  }
}
