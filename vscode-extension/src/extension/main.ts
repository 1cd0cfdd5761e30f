import * as vscode from "vscode";
import { openExample } from "./examples";
import { adoptIfUnclaimed, isProgram } from "./languages";
import { ResultsView } from "./resultsView";
import { Runner, type RunTarget } from "./runner";
import { Server } from "./server";

let active: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const view = new ResultsView(context.extensionUri);
  const runner = new Runner(view);
  const server: Server = new Server(context.asAbsolutePath("dist/hashdl.jar"), {
    // The client library registers the server's commands, so ours have other ids. A lens or a code
    // action calls `hashdl.run`, which we lead into the panel.
    executeCommand: (command, args, next): unknown =>
      command === "hashdl.run" ? run(args[0] as RunTarget) : next(command, args),
  });
  active = server;

  async function run(target: RunTarget): Promise<void> {
    const client = await server.require();
    if (client) await runner.run(client, target);
  }

  async function runInEditor(wholeFile: boolean): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isProgram(editor.document)) {
      void vscode.window.showInformationMessage("Open a #Datalog or GQL file to run it.");
      return;
    }
    const uri = editor.document.uri.toString();
    const { line, character } = editor.selection.active;
    await run(wholeFile ? { uri } : { uri, line, character });
  }

  function opened(document: vscode.TextDocument): void {
    void adoptIfUnclaimed(document);
    if (isProgram(document)) {
      void vscode.commands.executeCommand("setContext", "hashdl.active", true);
      void server.start();
    }
  }

  const commands = {
    "hashdl.runStatement": () => runInEditor(false),
    "hashdl.runFile": () => runInEditor(true),
    "hashdl.cancelRun": () => runner.cancel(),
    "hashdl.openExample": (name?: string) => openExample(context, name),
    "hashdl.restartServer": () => server.restart(),
    "hashdl.showLog": () => server.log.show(true),
  };
  context.subscriptions.push(
    server,
    ...Object.entries(commands).map(([id, action]) => vscode.commands.registerCommand(id, action)),
    vscode.window.registerWebviewViewProvider(ResultsView.id, view, {
      webviewOptions: { retainContextWhenHidden: true },
    }),
    vscode.workspace.onDidOpenTextDocument(opened),
    vscode.workspace.onDidChangeTextDocument((change) => view.edited(change)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("hashdl.java")) server.restart();
      else if (change.affectsConfiguration("hashdl")) void server.settingsChanged();
    }),
  );
  vscode.workspace.textDocuments.forEach(opened);
}

export async function deactivate(): Promise<void> {
  await active?.stop();
}
