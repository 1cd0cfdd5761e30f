package org.hashdl.lsp.commands;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.check.Statement;
import org.hashdl.engine.Outcome;
import org.hashdl.features.run.PanelReportBuilder;
import org.hashdl.features.run.RunTargets;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.TextDecoder;
import org.hashdl.index.Document;
import org.hashdl.index.ProgramFile;
import org.hashdl.index.Snapshot;
import org.hashdl.index.Workspace;
import org.hashdl.lsp.convert.Uris;
import org.hashdl.lsp.session.Client;
import org.hashdl.lsp.session.RequestExecutor;
import org.hashdl.lsp.session.ServerSession;
import org.hashdl.source.LineIndex;
import org.jspecify.annotations.Nullable;

/** The commands of {@code workspace/executeCommand}. */
public final class ExecuteCommandHandler {
  public static final String RUN = "hashdl.run";

  /** Runs like {@link #RUN}, but opens nothing and answers with all that a panel shows. */
  public static final String REPORT = "hashdl.report";

  /** Applies the edit that is its argument, for clients whose code actions cannot carry one. */
  public static final String APPLY_FIX = "hashdl.applyFix";

  private static final String USAGE =
      RUN
          + " takes one argument, {\"uri\": …, \"line\": …}, where the line counts from 0 and may be left out";

  private final ServerSession session;
  private final ResultDisplay display;
  private final Map<Either<String, Integer>, RunProgress> running = new ConcurrentHashMap<>();

  public ExecuteCommandHandler(ServerSession session) {
    this.session = session;
    this.display = new ResultDisplay(session.client());
  }

  /** The command that runs a statement, or the whole file if that is null. */
  public static Command runCommand(ProgramFile file, @Nullable Statement statement) {
    JsonObject argument = new JsonObject();
    argument.addProperty("uri", file.document().uri());
    if (statement != null) {
      int start = statement.span().start();
      int column = file.source().lines().columnOf(start);
      argument.addProperty("line", file.source().lineNumber(start) - 1);
      Optional<Statement> first = RunTargets.at(file.features().analysis(), start - column);
      if (column > 0 && !first.equals(Optional.of(statement))) {
        argument.addProperty("character", column);
      }
    }
    return new Command(RunTargets.title(statement), RUN, List.of(argument));
  }

  @JsonRequest("workspace/executeCommand")
  CompletableFuture<@Nullable Object> executeCommand(ExecuteCommandParams params) {
    List<Object> arguments = params.getArguments();
    JsonObject argument =
        arguments != null && !arguments.isEmpty() && arguments.get(0) instanceof JsonObject first
            ? first
            : new JsonObject();
    String uri = argument.get("uri") instanceof JsonPrimitive text ? text.getAsString() : null;
    Workspace workspace = session.workspace();
    RequestExecutor executor = session.executor();
    Optional<Document> open = Optional.ofNullable(uri).map(Uris::key).flatMap(workspace::document);
    return executor.answer(
        cancelled -> {
          if (APPLY_FIX.equals(params.getCommand())) {
            return applyFix(argument);
          }
          boolean report = REPORT.equals(params.getCommand());
          if (!report && !RUN.equals(params.getCommand())) {
            throw RequestExecutor.invalidParams(
                "there is no command `" + params.getCommand() + "`");
          }
          if (uri == null) {
            throw RequestExecutor.invalidParams(USAGE);
          }
          Snapshot snapshot = workspace.snapshot(open.orElseGet(() -> stored(uri)));
          RunProgress progress =
              new RunProgress(session.client(), params.getWorkDoneToken(), cancelled);
          if (report) {
            PanelReportBuilder reporter = new PanelReportBuilder();
            return reporter.report(run(snapshot, argument, progress, reporter).diagnostics());
          }
          Outcome outcome = run(snapshot, argument, progress, null);
          display.show(snapshot.document(), outcome);
          return RawJson.of(outcome);
        });
  }

  @JsonNotification("window/workDoneProgress/cancel")
  void cancelProgress(WorkDoneProgressCancelParams params) {
    Optional.ofNullable(running.get(params.getToken())).ifPresent(RunProgress::cancel);
  }

  private Outcome run(
      Snapshot snapshot,
      JsonObject argument,
      RunProgress progress,
      @Nullable PanelReportBuilder reporter) {
    Statement statement = statement(snapshot, argument);
    running.put(progress.token(), progress);
    try (progress) {
      progress.begin(RunTargets.title(statement));
      return session.workspace().run(snapshot, statement, progress, reporter);
    } finally {
      running.remove(progress.token());
    }
  }

  /** The statement to run, or null for the whole file. */
  private static @Nullable Statement statement(Snapshot snapshot, JsonObject argument) {
    int line = number(argument.get("line"), -1);
    if (line < 0) {
      return null;
    }
    LineIndex lines = snapshot.source().lines();
    int offset = lines.offsetOf(line, number(argument.get("character"), 0));
    Optional<Statement> statement =
        snapshot
            .analysis()
            .filter(analysis -> line < lines.lineCount())
            .flatMap(analysis -> RunTargets.at(analysis, offset));
    // With errors the line may well hold a broken statement, and the run's answer will list them.
    if (statement.isEmpty() && !snapshot.checked().failed()) {
      throw RequestExecutor.invalidParams(
          "there is no query, rule or update in line " + (line + 1L));
    }
    return statement.orElse(null);
  }

  private static int number(@Nullable JsonElement given, int absent) {
    if (given == null || given.isJsonNull()) {
      return absent;
    }
    if (given instanceof JsonPrimitive number && number.isNumber() && number.getAsDouble() >= 0) {
      return (int) number.getAsDouble();
    }
    throw RequestExecutor.invalidParams(USAGE);
  }

  private static Document stored(String uri) {
    Path path = Uris.path(uri);
    if (path == null || !Files.isRegularFile(path)) {
      throw RequestExecutor.invalidParams("`" + uri + "` is neither open nor a file");
    }
    try {
      return Uris.document(uri, null, 0, TextDecoder.decode(Files.readAllBytes(path), path));
    } catch (IOException | InputException unreadable) {
      throw RequestExecutor.invalidParams("cannot read `" + path + "`: " + unreadable.getMessage());
    }
  }

  private boolean applyFix(JsonObject edit) {
    var params = new ApplyWorkspaceEditParams(new Gson().fromJson(edit, WorkspaceEdit.class));
    Client.ignoreAnswer(session.client().remote().applyEdit(params));
    return true;
  }
}
