import assert from "node:assert/strict";
import { eventually, ONE_TRY, Workbench } from "./workbench";

// The tests follow one newcomer, whose workspace is untrusted and names a Java that is not there.
const code = new Workbench({
  "first.hashdl": "?- n = 1 + 1.\n",
  "fences.md": "```hashdl\n?- one = 1.\n```\n\n```gql\nRETURN 2 AS two\n```\n\nplain 3 words\n",
  ".vscode/settings.json": '{"hashdl.java.home": "/no/such/jdk"}',
});

/** The number of colours in the line with this text. */
function colours(text: string): Promise<number> {
  return code
    .line(text)
    .locator("span[class^=mtk]")
    .evaluateAll((tokens) => new Set(tokens.map((token) => getComputedStyle(token).color)).size);
}

async function configure(settings: object): Promise<void> {
  await code.open(".vscode/settings.json");
  await code.page.keyboard.press("Control+A");
  await code.page.keyboard.insertText(JSON.stringify(settings));
  await code.page.keyboard.press("Control+S");
}

code.test("in Restricted Mode there are colours, also in Markdown, but no server", async () => {
  await code.open("fences.md");
  await eventually(async () => {
    assert.ok((await colours("one = 1")) >= 3);
    assert.ok((await colours("AS two")) >= 3);
    assert.equal(await colours("plain 3 words"), 1);
  });
  await code.open("first.hashdl");
  await code.command("hashdl: Run File");
  await code.notification("only in a trusted workspace").waitFor();
  assert.equal(await code.lens("Run query").count(), 0);
});

code.test("once trusted, it says that Java is missing and how to get it", async () => {
  await code.command("Workspaces: Manage Workspace Trust");
  await code.page.getByRole("button", { name: "Trust", exact: true }).click();
  const message = code.notification("needs Java 17 or newer, but there is none at /no/such/jdk");
  await message.getByRole("button", { name: "Get Java" }).waitFor();
});

code.test("a server that cannot start is reported, and starts once that is mended", async () => {
  await configure({ "hashdl.java.options": ["-XX:+NoSuchOption"] });
  await code.notification("server has stopped").getByRole("button", { name: "Show Log" }).waitFor();
  assert.equal(await code.notification("connection").count(), 0);
  await configure({});
  await code.open("first.hashdl");
  await code.lens("Run query").waitFor();
  await code.command("Notifications: Clear All Notifications");
});

code.test("a setting switches the lenses off", async () => {
  await configure({ "hashdl.codeLens.run": false });
  await code.open("first.hashdl");
  await code.lens("Run query").waitFor({ state: "detached" });
  // New settings make a result stale, and they may reach the server after the first run.
  await eventually(async () => {
    await code.command("hashdl: Run Statement at Cursor");
    await code.line("⇒ 1 row: 2").waitFor(ONE_TRY);
  });
  await code.lens("Run query").waitFor({ state: "detached" });
});

code.test("the walkthrough opens an example that runs", async () => {
  await code.command("Welcome: Open Walkthrough...");
  await code.choose("Select a walkthrough", "Get started with hashdl");
  await code.page.getByRole("button", { name: "Open the example" }).click();
  await code.line("zigzag.json").waitFor();
  await code.command("hashdl: Run File");
  await code.panel.getByRole("tab").nth(2).click();
  await code.panel.locator("thead", { hasText: "path" }).waitFor();
});
