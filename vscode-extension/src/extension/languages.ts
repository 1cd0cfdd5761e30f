import * as vscode from "vscode";

/** Other schemes, such as the old side of a diff, would only repeat the diagnostics. */
export const DOCUMENTS = ["hashdl", "isogql"].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

export function isProgram(document: vscode.TextDocument): boolean {
  return vscode.languages.match(DOCUMENTS, document) > 0;
}

const seen = new WeakSet<vscode.TextDocument>();

/**
 * GraphQL uses `.gql` too, so the manifest does not claim it. We take such a file only if nobody
 * else has, and only as it opens: after that its language is the user's choice.
 */
export async function adoptIfUnclaimed(document: vscode.TextDocument): Promise<void> {
  if (seen.has(document)) return;
  seen.add(document);
  if (document.languageId === "plaintext" && /\.gql$/i.test(document.uri.path)) {
    await vscode.languages.setTextDocumentLanguage(document, "isogql");
  }
}
