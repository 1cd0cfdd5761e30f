import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import manifest from "../../package.json";
import { panelPage } from "../../src/extension/panelPage";

const { contributes } = manifest;

test("the extension has the project's version", () => {
  const pom = fs.readFileSync("../pom.xml", "utf8");
  assert.equal(manifest.version, /<version>(.*?)<\/version>/.exec(pom)?.[1]);
});

test("no command has the id of one of the server's", () => {
  const source =
    "../language-server/src/main/java/org/hashdl/lsp/commands/ExecuteCommandHandler.java";
  const servers: string[] = fs.readFileSync(source, "utf8").match(/(?<=")hashdl\.\w+(?=")/g) ?? [];
  assert.ok(servers.includes("hashdl.run"));
  assert.ok(contributes.commands.every(({ command }) => !servers.includes(command)));
});

test("the manifest leaves .gql to GraphQL", () => {
  const claimed = contributes.languages.flatMap(({ extensions }) => extensions);
  assert.deepEqual(claimed, [".hashdl", ".isogql"]);
});

test("no default of a setting overrides hashdl.json", () => {
  for (const key of ["graphs", "params", "limits", "diagnostics"] as const) {
    assert.deepEqual(contributes.configuration.properties[`hashdl.${key}`].default, {});
  }
  assert.equal(contributes.configuration.properties["hashdl.defaultGraph"].default, "");
});

test("the walkthrough's pages and examples exist", () => {
  const steps = contributes.walkthroughs.flatMap((walkthrough) => walkthrough.steps);
  const examples = steps
    .flatMap(({ description }) => /(?<=openExample\?)[^)]+/.exec(description) ?? [])
    .flatMap((query) => JSON.parse(decodeURIComponent(query)) as string[]);
  assert.notEqual(examples.length, 0);
  for (const file of examples) assert.ok(fs.existsSync(`../test-workspace/${file}`), file);
  for (const { media } of steps) assert.ok(fs.existsSync(media.markdown), media.markdown);
});

test("the panel may load nothing but its own script and style", () => {
  const page = panelPage({ origin: "own:", nonce: "once", script: "own:a.js", style: "own:a.css" });
  assert.match(page, /content="default-src 'none'; style-src own:; script-src 'nonce-once';/);
  assert.doesNotMatch(page, /unsafe-/);
});
