package org.hashdl.lsp.commands;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.hashdl.index.RunControl;
import org.hashdl.lsp.session.Client;
import org.hashdl.lsp.session.ClientCapability;
import org.jspecify.annotations.Nullable;

/** Reports one run's progress, and notices when its request or its progress token is cancelled. */
final class RunProgress implements RunControl, AutoCloseable {
  private static final long MILLIS_FOR_A_TOKEN = 500;
  private static final AtomicInteger RUNS = new AtomicInteger();

  private final Client client;
  private final Either<String, Integer> token;
  private final BooleanSupplier requestCancelled;
  private boolean reporting;
  private volatile boolean cancelled;

  RunProgress(
      Client client,
      @Nullable Either<String, Integer> clientToken,
      BooleanSupplier requestCancelled) {
    this.client = client;
    this.token =
        clientToken != null ? clientToken : Either.forLeft("hashdl-run-" + RUNS.incrementAndGet());
    this.reporting = clientToken != null;
    this.requestCancelled = requestCancelled;
  }

  Either<String, Integer> token() {
    return token;
  }

  void begin(String title) {
    if (!reporting && client.has(ClientCapability.PROGRESS)) {
      reporting =
          client
              .createProgress(token)
              .completeOnTimeout(false, MILLIS_FOR_A_TOKEN, TimeUnit.MILLISECONDS)
              .join();
    }
    WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
    begin.setTitle(title);
    begin.setCancellable(true);
    send(begin);
  }

  void cancel() {
    cancelled = true;
  }

  @Override
  public boolean isCancelled() {
    return cancelled || requestCancelled.getAsBoolean();
  }

  @Override
  public void progress(int done, int total) {
    if (total > 1) {
      WorkDoneProgressReport report = new WorkDoneProgressReport();
      report.setMessage("query " + (done + 1) + " of " + total);
      send(report);
    }
  }

  @Override
  public void close() {
    send(new WorkDoneProgressEnd());
  }

  private void send(WorkDoneProgressNotification value) {
    if (reporting) {
      client.notifyProgress(token, value);
    }
  }
}
