package org.hashdl.lsp;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.check.Analysis;
import org.hashdl.check.Statement;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.features.Fixes;
import org.hashdl.features.RunTargets;
import org.hashdl.index.Document;
import org.hashdl.index.Snapshot;
import org.hashdl.index.Workspace;
import org.hashdl.source.LineIndex;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** What the user can trigger: lenses and code actions that run, and quick fixes. */
final class Actions extends DocumentHandler {
  static final String RUN_KIND = "source.run";

  Actions(Client client, Workspace workspace, Workers workers) {
    super(client, workspace, workers);
  }

  @JsonRequest("textDocument/codeLens")
  CompletableFuture<@Nullable List<CodeLens>> codeLens(CodeLensParams params) {
    return about(
        params.getTextDocument(),
        snapshot ->
            snapshot
                .analysis()
                .map(
                    analysis ->
                        RunTargets.withLens(analysis).stream()
                            .filter(statement -> client.wants(Switch.RUN_LENSES))
                            .map(statement -> lens(snapshot.document(), analysis, statement))
                            .toList()));
  }

  @JsonRequest("textDocument/codeAction")
  CompletableFuture<@Nullable List<Object>> codeAction(CodeActionParams params) {
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    return about(
        params.getTextDocument(),
        snapshot -> {
          Span span = Positions.span(snapshot.document().source(), params.getRange());
          return Optional.of(
              Stream.concat(fixes(snapshot, span), runs(snapshot, span))
                  .filter(
                      action ->
                          only == null
                              || only.isEmpty()
                              || only.stream()
                                  .anyMatch(
                                      kind -> (action.getKind() + ".").startsWith(kind + ".")))
                  .flatMap(action -> forClient(action).stream())
                  .toList());
        });
  }

  private Stream<CodeAction> fixes(Snapshot snapshot, Span span) {
    Document document = snapshot.document();
    LspDiagnostics converter = new LspDiagnostics(workspace, document);
    return workspace.diagnostics(snapshot).stream()
        .filter(found -> converter.isHere(found.location()))
        .filter(
            found ->
                found.location().span().start() <= span.end()
                    && span.start() <= found.location().span().end())
        .flatMap(
            found ->
                Fixes.of(found).stream()
                    .map(
                        fix ->
                            action(
                                document,
                                fix,
                                converter.convert(found),
                                found.fixes().equals(List.of(fix)))))
        .sorted(Comparator.comparing(action -> action.getTitle().startsWith(Fixes.IGNORE)));
  }

  private static CodeAction action(
      Document document, Diagnostic.Fix fix, org.eclipse.lsp4j.Diagnostic fixed, boolean sole) {
    SourceFile source = document.source();
    String ending = lineEnding(source);
    List<TextEdit> edits =
        fix.edits().stream()
            .map(
                edit ->
                    new TextEdit(
                        Positions.range(source, edit.span()),
                        edit.replacement().replaceAll("\r\n|\r|\n", ending)))
            .toList();
    CodeAction action = new CodeAction(fix.title());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(fixed));
    action.setIsPreferred(sole);
    action.setEdit(new WorkspaceEdit(Map.of(document.uri(), edits)));
    return action;
  }

  private static String lineEnding(SourceFile source) {
    LineIndex lines = source.lines();
    return lines.lineCount() == 1
        ? "\n"
        : source.text(new Span(lines.lineSpan(0).end(), lines.lineSpan(1).start()));
  }

  private static Stream<CodeAction> runs(Snapshot snapshot, Span span) {
    Document document = snapshot.document();
    List<Command> commands = new ArrayList<>();
    snapshot
        .analysis()
        .filter(analysis -> !analysis.statements().isEmpty())
        .ifPresent(
            analysis -> {
              RunTargets.at(analysis, span.start())
                  .ifPresent(statement -> commands.add(run(document, analysis, statement)));
              commands.add(new Command("Run file", Commands.RUN, List.of(argument(document))));
            });
    return commands.stream()
        .map(
            command -> {
              CodeAction action = new CodeAction(command.getTitle());
              action.setKind(RUN_KIND);
              action.setCommand(command);
              return action;
            });
  }

  /** A client that knows no code actions gets bare commands. */
  private Optional<Object> forClient(CodeAction action) {
    if (client.has(Ability.ACTION_LITERALS)) {
      return Optional.of(action);
    }
    if (action.getCommand() != null) {
      return Optional.of(action.getCommand());
    }
    return client.has(Ability.APPLY_EDIT)
        ? Optional.of(new Command(action.getTitle(), Commands.APPLY_FIX, List.of(action.getEdit())))
        : Optional.empty();
  }

  private static CodeLens lens(Document document, Analysis analysis, Statement statement) {
    Position start = Positions.position(document.source(), statement.span().start());
    return new CodeLens(new Range(start, start), run(document, analysis, statement), null);
  }

  private static Command run(Document document, Analysis analysis, Statement statement) {
    Position start = Positions.position(document.source(), statement.span().start());
    JsonObject argument = argument(document);
    argument.addProperty("line", start.getLine());
    int lineStart = statement.span().start() - start.getCharacter();
    if (start.getCharacter() > 0
        && !RunTargets.at(analysis, lineStart).equals(Optional.of(statement))) {
      argument.addProperty("character", start.getCharacter());
    }
    return new Command(RunTargets.title(statement), Commands.RUN, List.of(argument));
  }

  private static JsonObject argument(Document document) {
    JsonObject argument = new JsonObject();
    argument.addProperty("uri", document.uri());
    return argument;
  }
}
