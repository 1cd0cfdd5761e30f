import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { captionColour, captions, clickNode } from "./canvas";
import { eventually, expectTexts, ONE_TRY, Workbench } from "./workbench";

const MARKUP = "<img src=x onerror=alert(1)>";
const BANK = 'input "graphs/bank.json".\n';

const code = new Workbench(
  {
    "typo.hashdl": `${BANK}?- (x:Acount).\n`,
    "complete.hashdl": `${BANK}?- (x:Account), y = x.`,
    "owners.hashdl": `${BANK}?- (_x:Account), owner = _x.owner, balance = _x.balance.\n`,
    "path.gql": `USE "graphs/bank.json"\nMATCH p = ({owner: 'Megan'})->{2}() RETURN p\n`,
    "markup.json": JSON.stringify({
      nodes: [{ id: MARKUP, labels: [MARKUP], properties: { name: MARKUP, sum: "=1+1" } }],
    }),
    "markup.hashdl": 'input "markup.json".\n?- (x), name = x.name, sum = x.sum.\n',
    "many.hashdl": 'input "fraud/bank".\n?- [e:Transfer], amount = e.amount.\n',
    "endless.hashdl": 'input "fraud/bank".\n?- trail (x) ((_)[e](_))+ (y), length(e) % 9000 = 0.\n',
    "overflow.hashdl": "?- n = 9223372036854775807 + 1.\n",
    "settings/hashdl.json": '{"limits": {"rows": "many"}}',
    ".vscode/settings.json": JSON.stringify({ "hashdl.limits": { rows: 2500, seconds: 600 } }),
  },
  "--disable-workspace-trust",
);

const column = (index: number) => code.panel.locator(`tbody td:nth-of-type(${index})`);
const button = (name: string) => code.panel.getByRole("button", { name, exact: true });

async function runByLens(file: string, title = "Run query"): Promise<void> {
  await code.open(file);
  await eventually(async () => {
    // A lens is replaced now and then, and a click on the old one is lost.
    await code.lens(title).first().click(ONE_TRY);
    await code.panel.getByText(path.basename(file)).first().waitFor({ timeout: 30_000 });
  });
}

async function exported(format: string, file: string): Promise<string> {
  await button(format).click();
  const input = code.page.locator(".quick-input-widget input[type=text]");
  await eventually(async () => assert.ok((await input.inputValue()).endsWith(file)));
  const target = path.join(code.folder, file);
  await eventually(async () => {
    if (await input.isVisible()) await input.press("Enter", ONE_TRY);
    await input.waitFor({ state: "hidden", ...ONE_TRY });
  });
  await eventually(() => assert.ok(fs.statSync(target).size > 0));
  return fs.readFileSync(target, "utf8");
}

// This is first, so that its screenshots, which the README shows, have nothing else in them.
code.test("the panel shows paths in a dark and in a light theme", async () => {
  const lines = fs.readFileSync(path.join(code.folder, "fraud/fraud.hashdl"), "utf8").split("\n");
  const lineOf = (start: string) => lines.findIndex((line) => line.startsWith(start)) + 1;
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.open("fraud/fraud.hashdl");
  await code.lens("Run Relay").waitFor();
  await code.goTo(lineOf("?- Relay(_x, _x"), 1);
  await code.page.keyboard.press("Control+Enter");
  await code.panel.locator("thead", { hasText: "hops" }).waitFor();
  await code.goTo(lineOf("?- Relay(_x, _y"), 1);
  await code.page.keyboard.press("Control+Enter");
  await code.panel.locator("thead", { hasText: "transfers" }).waitFor();
  await code.goTo(lineOf("// Round trips") - 1, 1);
  await code.line("⇒ 2 rows: ([t").waitFor();
  await code.panel.locator(".id").nth(1).click();
  await code.panel.locator(".details", { hasText: ":Transfer" }).waitFor();
  const dark = await captionColour(code.panel);
  await code.screenshot("vscode-dark");

  await code.command("Preferences: Toggle between Light/Dark Themes");
  await code.panel.locator("body.vscode-light").waitFor();
  await eventually(async () => assert.notEqual(await captionColour(code.panel), dark));
  await code.screenshot("vscode-light");
});

code.test("a mistake gets a squiggle, and a quick fix removes it", async () => {
  await code.open("typo.hashdl");
  await code.editor.locator(".squiggly-warning").waitFor();
  await eventually(async () => {
    await code.goTo(2, 9);
    await code.page.keyboard.press("Control+.");
    await code.page.locator(".action-widget .focused", { hasText: "Account" }).waitFor(ONE_TRY);
  });
  await code.page.keyboard.press("Enter");
  await code.line(":Account)").waitFor();
  await code.editor.locator(".squiggly-warning").waitFor({ state: "detached" });
  await code.goTo(3, 1);
  await code.page.keyboard.insertText("?- Unknown(x).");
  await code.editor.locator(".squiggly-error").waitFor();
});

code.test("completion and hover know the graph", async () => {
  await code.open("complete.hashdl");
  await code.lens("Run query").waitFor();
  await eventually(async () => {
    await code.goTo(2, 23);
    await code.page.keyboard.press("Control+Space");
    const owner = code.page.locator(".suggest-widget .monaco-list-row", { hasText: "owner" });
    await owner.click(ONE_TRY);
  });
  await code.line("x.owner").waitFor();
  await code.hover(2, 9, "6 nodes");
});

code.test("a lens runs a query, whose result shows inline and in a table that sorts", async () => {
  await runByLens("owners.hashdl");
  await code.line("⇒ 6 rows: (Megan, 100)").waitFor();
  await expectTexts(column(1), ["Megan", "Jay", "Robben", "Rebecca", "Scott", "Mike"]);
  const head = code.panel.locator("thead button", { hasText: "balance" });
  await head.click();
  await head.click();
  await expectTexts(column(2), ["200", "180", "160", "150", "150", "100"]);
  assert.match(
    await exported("CSV", "owners-line-2.csv"),
    /^owner,balance\nRebecca,200\nMike,180\n/,
  );

  await code.open("owners.hashdl");
  await code.goTo(3, 1);
  await code.page.keyboard.insertText("?- n = 40 + 2.");
  await code.panel.getByText("Edited since this run").waitFor();
  await code.page.keyboard.press("Control+Enter");
  await expectTexts(column(1), ["42"]);
});

code.test("a path of GQL is drawn, and a click on a node shows its properties", async () => {
  await code.open("path.gql");
  await code.lens("Run query").waitFor();
  await code.command("hashdl: Run File");
  await expectTexts(column(1), ["path(a1, t1, a2, t2, a3)"]);
  assert.deepEqual(await captions(code.panel, "node"), ["Megan", "Jay", "Robben"]);
  assert.deepEqual(await captions(code.panel, "edge"), ["t1", "t2"]);
  await eventually(async () => {
    await clickNode(code.panel, "Jay");
    await code.panel.locator(".details", { hasText: "a2 :Account" }).waitFor(ONE_TRY);
  });
  await expectTexts(code.panel.locator(".details dd"), ["Jay", "150"]);
  assert.deepEqual(JSON.parse(await exported("JSON", "path-line-1.json")), {
    results: [
      {
        line: 1,
        columns: ["p"],
        truncated: false,
        rows: [[{ path: ["a1", "t1", "a2", "t2", "a3"].map((id) => ({ id })) }]],
      },
    ],
    diagnostics: [],
  });
});

code.test("each stage's graph can be drawn", async () => {
  await runByLens("paper/dual-graph.hashdl", "Run update");
  await code.panel.getByText("4 nodes, 3 edges").waitFor();
  await code.screenshot("stage");
  await code.panel.getByRole("combobox").selectOption({ label: "Input graph" });
  await code.panel.getByText("5 nodes, 4 edges").waitFor();
});

code.test("markup stays text in the panel and in hovers, and a formula in CSV", async () => {
  await runByLens("markup.hashdl");
  await expectTexts(code.panel.locator("tbody td"), [MARKUP, MARKUP, "=1+1"]);
  await code.panel.locator(".id").click();
  await expectTexts(code.panel.locator(".details h2"), [`${MARKUP} :${MARKUP}`]);
  assert.equal(await code.panel.locator("img").count(), 0);
  assert.match(await exported("CSV", "markup-line-2.csv"), /,'=1\+1\n$/);

  await code.open("markup.hashdl");
  const hover = await code.hover(2, 2, MARKUP);
  assert.equal(await hover.locator("img").count(), 0);
});

code.test("a big result is paged, and cut where the editor's settings say", async () => {
  await runByLens("many.hashdl");
  await code.panel.getByText("1–100 of 2,500 rows").waitFor();
  await code.panel.getByTitle("More rows exist.").waitFor();
  await code.panel.getByTitle("Last page").click();
  await code.panel.getByText("2,401–2,500 of 2,500 rows").waitFor();
  assert.deepEqual(await captions(code.panel, "edge"), await column(1).allTextContents());
  await code.screenshot("big-result");
  await code.panel.getByRole("combobox").selectOption({ label: "Input graph" });
  await code.panel.getByText("of 400 nodes").waitFor();
  await code.screenshot("big-graph");
});

code.test(
  "a run shows progress and can be cancelled, and an error shows in the panel",
  async () => {
    await runByLens("endless.hashdl");
    await code.page.locator(".statusbar-item", { hasText: "hashdl: running" }).waitFor();
    await button("Cancel").click();
    await code.panel.getByText("The run was cancelled.").waitFor();
    await runByLens("overflow.hashdl");
    await code.panel.locator(".errors", { hasText: "overflow.hashdl, line 1" }).waitFor();
    await code.screenshot("error");
  },
);

code.test("a new, unsaved file runs, and hashdl.json is checked against its schema", async () => {
  await code.open("overflow.hashdl");
  await code.page.keyboard.press("Control+Alt+N");
  await code.editor.and(code.page.locator('.focused[data-uri^="untitled:"]')).waitFor();
  await code.command("Change Language Mode");
  await code.choose("Select Language Mode", "#Datalog");
  await code.page.locator(".statusbar").getByText("#Datalog").waitFor();
  await code.goTo(1, 1);
  await code.page.keyboard.insertText('?- word = upper("new").');
  await code.page.keyboard.press("Control+Enter");
  await expectTexts(column(1), ["NEW"]);

  await code.open("settings/hashdl.json");
  await code.editor.locator(".squiggly-warning").waitFor();
});

code.test("the panel has kept to its security policy, which forbids inline styles", async () => {
  assert.deepEqual(code.violations, []);
  await code.panel.locator("body").evaluate((body) => body.setAttribute("style", "color: red"));
  await eventually(() => assert.notEqual(code.violations.length, 0));
});
