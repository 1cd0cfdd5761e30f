package org.hashdl.lsp.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.hashdl.api.LoadProgress;

/** Shows the editor how far the graphs that are slow to load have come. One thread calls it. */
final class LoadProgressReporter {
  private static final long QUIET_MILLIS = 400;

  private final Client client;
  private final Map<Long, Report> reports = new HashMap<>();

  private final class Report {
    private final Either<String, Integer> token;

    /** Whether the client has taken the token; nothing is sent before it has. */
    private CompletableFuture<Boolean> open;

    Report(LoadProgress load) {
      token = Either.forLeft("hashdl-load-" + load.load());
      open = client.createProgress(token);
      WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
      begin.setTitle("Loading " + load.name());
      begin.setPercentage(load.percent());
      send(begin);
    }

    void send(WorkDoneProgressNotification value) {
      open =
          open.thenApply(
              taken -> {
                if (taken) {
                  client.notifyProgress(token, value);
                }
                return taken;
              });
    }
  }

  LoadProgressReporter(Client client) {
    this.client = client;
  }

  void update(List<LoadProgress> loads) {
    for (long load : List.copyOf(reports.keySet())) {
      if (loads.stream().noneMatch(running -> running.load() == load)) {
        Objects.requireNonNull(reports.remove(load)).send(new WorkDoneProgressEnd());
      }
    }
    for (LoadProgress load : loads) {
      Report report = reports.get(load.load());
      if (report != null) {
        WorkDoneProgressReport step = new WorkDoneProgressReport();
        step.setPercentage(load.percent());
        report.send(step);
      } else if (load.millis() >= QUIET_MILLIS && client.has(ClientCapability.PROGRESS)) {
        reports.put(load.load(), new Report(load));
      }
    }
  }
}
