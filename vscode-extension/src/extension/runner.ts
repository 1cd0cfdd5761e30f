import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import {
  ExecuteCommandRequest,
  type LanguageClient,
  WorkDoneProgress,
} from "vscode-languageclient/node";
import type { Report } from "../shared/report";
import type { ResultsView } from "./resultsView";

/** The argument of the server's commands. Without a line, the whole file is run. */
export interface RunTarget {
  uri: string;
  line?: number;
  character?: number;
}

/** Runs one thing at a time, and shows it in the panel. A new run cancels the one before. */
export class Runner {
  private current: vscode.CancellationTokenSource | undefined;

  constructor(private readonly view: ResultsView) {}

  cancel(): void {
    if (!this.current) return;
    this.current.cancel();
    this.setCurrent(undefined);
    this.view.show({ kind: "notice", text: "The run was cancelled." });
  }

  async run(client: LanguageClient, target: RunTarget): Promise<void> {
    this.current?.cancel();
    const run = new vscode.CancellationTokenSource();
    this.setCurrent(run);
    try {
      await vscode.window.withProgress(
        { location: vscode.ProgressLocation.Window, title: "hashdl: running" },
        () => this.request(client, target, run.token),
      );
    } catch (error) {
      if (!run.token.isCancellationRequested) {
        const cause = error instanceof Error ? error.message : String(error);
        this.view.show({ kind: "notice", text: `Cannot run: ${cause}` });
      }
    } finally {
      if (this.current === run) this.setCurrent(undefined);
      run.dispose();
    }
  }

  private async request(
    client: LanguageClient,
    target: RunTarget,
    token: vscode.CancellationToken,
  ): Promise<void> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(target.uri));
    const file = document.uri.path.replace(/.*\//, "");
    const { version } = document;
    const running = (detail?: string) => {
      if (token.isCancellationRequested) return;
      this.view.show({ kind: "running", text: `Running ${file}${detail ? `, ${detail}` : ""}…` });
    };
    running();
    void this.view.reveal();

    const workDoneToken = randomUUID();
    const progress = client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
      if (step.kind === "report") running(step.message);
    });
    try {
      const start = Date.now();
      const params = { command: "hashdl.report", arguments: [target], workDoneToken };
      const report = (await client.sendRequest(
        ExecuteCommandRequest.type,
        params,
        token,
      )) as Report;
      if (token.isCancellationRequested) return;
      for (const error of report.errors) error.file = vscode.workspace.asRelativePath(error.file);
      const stale = document.version !== version;
      this.view.show({ kind: "report", file, millis: Date.now() - start, stale, report }, document);
    } finally {
      progress.dispose();
    }
  }

  private setCurrent(run: vscode.CancellationTokenSource | undefined): void {
    this.current = run;
    void vscode.commands.executeCommand("setContext", "hashdl.running", run !== undefined);
  }
}
