package org.hashdl.lsp.handlers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.check.Analysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.features.QuickFixes;
import org.hashdl.features.run.RunTargets;
import org.hashdl.index.ProgramFile;
import org.hashdl.index.Snapshot;
import org.hashdl.lsp.commands.ExecuteCommandHandler;
import org.hashdl.lsp.convert.DiagnosticConverter;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ClientCapability;
import org.hashdl.lsp.session.ServerSession;
import org.hashdl.source.LineIndex;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Code actions: quick fixes, and running the statement at the cursor or the whole file. */
record CodeActionHandler(ServerSession session) {
  private static final String RUN_KIND = "source.run";
  static final List<String> KINDS = List.of(CodeActionKind.QuickFix, RUN_KIND);

  @JsonRequest("textDocument/codeAction")
  CompletableFuture<@Nullable List<Object>> codeAction(CodeActionParams params) {
    return session.withSnapshot(params.getTextDocument(), snapshot -> actions(snapshot, params));
  }

  private List<Object> actions(Snapshot snapshot, CodeActionParams params) {
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    Span span = Positions.span(snapshot.source(), params.getRange());
    List<CodeAction> actions = fixes(snapshot, span);
    snapshot.file().ifPresent(file -> addRuns(file, span.start(), actions));
    if (only != null && !only.isEmpty()) {
      actions.removeIf(
          action ->
              only.stream().noneMatch(kind -> (action.getKind() + ".").startsWith(kind + ".")));
    }
    return actions.stream().flatMap(this::forClient).toList();
  }

  private List<CodeAction> fixes(Snapshot snapshot, Span span) {
    DiagnosticConverter converter =
        new DiagnosticConverter(session.workspace(), snapshot.document());
    List<CodeAction> actions = new ArrayList<>();
    for (Diagnostic found : session.workspace().diagnostics(snapshot)) {
      Span at = found.location().span();
      if (converter.isHere(found.location())
          && at.start() <= span.end()
          && span.start() <= at.end()) {
        for (Diagnostic.Fix fix : QuickFixes.of(found)) {
          CodeAction action = new CodeAction(fix.title());
          action.setKind(CodeActionKind.QuickFix);
          action.setDiagnostics(List.of(converter.convert(found)));
          action.setIsPreferred(found.fixes().equals(List.of(fix)));
          action.setEdit(
              new WorkspaceEdit(Map.of(snapshot.document().uri(), edits(snapshot, fix))));
          actions.add(action);
        }
      }
    }
    actions.sort(Comparator.comparing(action -> action.getTitle().startsWith(QuickFixes.IGNORE)));
    return actions;
  }

  /** The lines that a fix adds end as the document's first line does. */
  private static List<TextEdit> edits(Snapshot snapshot, Diagnostic.Fix fix) {
    LineIndex lines = snapshot.source().lines();
    String ending =
        lines.lineCount() == 1
            ? "\n"
            : snapshot.source().text(new Span(lines.lineSpan(0).end(), lines.lineSpan(1).start()));
    List<TextEdit> edits = Positions.edits(snapshot.source(), fix.edits());
    edits.forEach(edit -> edit.setNewText(edit.getNewText().replaceAll("\r\n|\r|\n", ending)));
    return edits;
  }

  private static void addRuns(ProgramFile file, int offset, List<CodeAction> actions) {
    Analysis analysis = file.features().analysis();
    RunTargets.at(analysis, offset)
        .ifPresent(at -> actions.add(run(ExecuteCommandHandler.runCommand(file, at))));
    if (!analysis.statements().isEmpty()) {
      actions.add(run(ExecuteCommandHandler.runCommand(file, null)));
    }
  }

  private static CodeAction run(Command command) {
    CodeAction action = new CodeAction(command.getTitle());
    action.setKind(RUN_KIND);
    action.setCommand(command);
    return action;
  }

  /** A client that knows no code actions gets bare commands. */
  private Stream<Object> forClient(CodeAction action) {
    if (session.client().has(ClientCapability.ACTION_LITERALS)) {
      return Stream.of(action);
    }
    if (action.getCommand() == null && session.client().has(ClientCapability.APPLY_EDIT)) {
      return Stream.of(
          new Command(
              action.getTitle(), ExecuteCommandHandler.APPLY_FIX, List.of(action.getEdit())));
    }
    return Stream.ofNullable(action.getCommand());
  }
}
