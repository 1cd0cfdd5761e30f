package org.hashdl.lsp.handlers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.check.Statement;
import org.hashdl.features.run.RunTargets;
import org.hashdl.index.ProgramFile;
import org.hashdl.lsp.commands.ExecuteCommandHandler;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.FeatureToggle;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** The code lenses that run a statement. */
record CodeLensHandler(ServerSession session) {
  @JsonRequest("textDocument/codeLens")
  CompletableFuture<@Nullable List<CodeLens>> codeLens(CodeLensParams params) {
    return session.withFile(params.getTextDocument(), this::lenses);
  }

  private List<CodeLens> lenses(ProgramFile file) {
    List<CodeLens> lenses = new ArrayList<>();
    if (session.client().isEnabled(FeatureToggle.RUN_LENSES)) {
      for (Statement statement : RunTargets.withLens(file.features().analysis())) {
        Position start = Positions.position(file.source(), statement.span().start());
        lenses.add(
            new CodeLens(
                new Range(start, start), ExecuteCommandHandler.runCommand(file, statement), null));
      }
    }
    return lenses;
  }
}
