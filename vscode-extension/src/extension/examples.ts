import { cp, readdir } from "node:fs/promises";
import path from "node:path";
import * as vscode from "vscode";

/** Opens a copy of a bundled example, so that it can be edited and outlasts an update. */
export async function openExample(
  context: vscode.ExtensionContext,
  wanted?: string,
): Promise<void> {
  const bundled = context.asAbsolutePath("dist/examples");
  const programs = (await readdir(bundled, { recursive: true }))
    .filter((file) => /\.(hashdl|gql)$/.test(file))
    .map((file) => file.replaceAll(path.sep, "/"))
    .sort();
  const chosen =
    programs.find((file) => file === wanted) ??
    (await vscode.window.showQuickPick(programs, { placeHolder: "Pick an example" }));
  if (chosen === undefined) return;

  const copies = path.join(context.globalStorageUri.fsPath, "examples");
  await cp(bundled, copies, { recursive: true, force: false });
  const document = await vscode.workspace.openTextDocument(path.join(copies, chosen));
  await vscode.window.showTextDocument(document);
  // These are known not to be GraphQL, whoever has claimed the extension.
  if (chosen.endsWith(".gql")) await vscode.languages.setTextDocumentLanguage(document, "isogql");
}
