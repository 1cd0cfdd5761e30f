import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { FromPanel, PanelState, ToPanel } from "../shared/messages";
import { sorted } from "../shared/sort";
import { toCsv, toJson } from "./export";
import { panelPage } from "./panelPage";

/** The extension's side of the results panel. */
export class ResultsView implements vscode.WebviewViewProvider {
  static readonly id = "hashdl.results";

  private view: vscode.WebviewView | undefined;
  private source: vscode.Uri | undefined;
  private state: PanelState = {
    kind: "notice",
    text: "Click Run above a query, and its result appears here.",
  };

  constructor(private readonly extension: vscode.Uri) {}

  resolveWebviewView(view: vscode.WebviewView): void {
    const { webview } = view;
    const file = (name: string) => vscode.Uri.joinPath(this.extension, name);
    this.view = view;
    view.onDidDispose(() => (this.view = undefined));
    webview.onDidReceiveMessage((message: FromPanel) => this.receive(message));
    webview.options = { enableScripts: true, localResourceRoots: [file("dist"), file("media")] };
    webview.html = panelPage({
      origin: webview.cspSource,
      nonce: randomUUID(),
      script: webview.asWebviewUri(file("dist/panel.js")).toString(),
      style: webview.asWebviewUri(file("media/panel.css")).toString(),
    });
  }

  /** Brings the panel into view, and leaves the cursor in the editor. */
  async reveal(): Promise<void> {
    if (this.view) this.view.show(true);
    else await vscode.commands.executeCommand(`${ResultsView.id}.focus`, { preserveFocus: true });
  }

  show(state: PanelState, source?: vscode.TextDocument): void {
    this.state = state;
    this.source = source?.uri;
    this.post(state);
  }

  edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const ofSource =
      contentChanges.length > 0 && document.uri.toString() === this.source?.toString();
    if (ofSource && this.state.kind === "report" && !this.state.stale) {
      this.state = { ...this.state, stale: true };
      this.post({ kind: "stale" });
    }
  }

  private post(message: ToPanel): void {
    void this.view?.webview.postMessage(message);
  }

  private async receive(message: FromPanel): Promise<void> {
    switch (message.kind) {
      case "ready":
        this.post(this.state);
        break;
      case "cancel":
        await vscode.commands.executeCommand("hashdl.cancelRun");
        break;
      case "raiseLimit":
        await vscode.commands.executeCommand("workbench.action.openSettings", "hashdl.limits");
        break;
      case "export":
        await this.export(message);
    }
  }

  private async export(request: Extract<FromPanel, { kind: "export" }>): Promise<void> {
    if (this.state.kind !== "report") return;
    const result = this.state.report.results[request.result];
    if (!result) return;
    const { format } = request;
    const name = `${this.state.file.replace(/\.[^.]*$/, "")}-line-${result.line}.${format}`;
    const folder =
      this.source?.scheme === "file"
        ? vscode.Uri.joinPath(this.source, "..")
        : vscode.workspace.workspaceFolders?.[0]?.uri;
    const target = await vscode.window.showSaveDialog({
      defaultUri: folder && vscode.Uri.joinPath(folder, name),
      filters: { [format.toUpperCase()]: [format] },
    });
    if (!target) return;
    const shown = { ...result, rows: sorted(result.rows, request.sort) };
    try {
      const text = format === "csv" ? toCsv(shown) : toJson(shown);
      await vscode.workspace.fs.writeFile(target, Buffer.from(text));
    } catch (error) {
      void vscode.window.showErrorMessage(`The rows were not exported: ${String(error)}`);
      return;
    }
    if (result.truncated) {
      void vscode.window.showWarningMessage(
        "The result was cut at the row limit, and so is the export. Raise hashdl.limits, or use hashdl run on the command line.",
      );
    }
  }
}
