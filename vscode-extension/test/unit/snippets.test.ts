import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import datalog from "../../snippets/hashdl.json";
import gql from "../../snippets/isogql.json";

/** The text that a snippet gives if nothing is typed into it. */
function expanded(body: string[]): string {
  let text = body.join("\n");
  for (const [, stop = "", value = ""] of text.matchAll(/\$\{(\d):([^}]*)\}/g)) {
    text = text.replaceAll(`$${stop}`, () => value);
  }
  return text.replace(/\$\{\d:([^}]*)\}|\$0/g, "$1");
}

test("each snippet is a program without errors", (context) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "hashdl-snippets-"));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(path.join(folder, "graph.json"), '{"nodes": [], "edges": []}');
  for (const [extension, snippets] of Object.entries({ hashdl: datalog, isogql: gql })) {
    for (const { prefix, body } of Object.values(snippets)) {
      fs.writeFileSync(path.join(folder, `${prefix}.${extension}`), expanded(body));
    }
  }
  const jar = "../language-server/target/hashdl.jar";
  const check = spawnSync("java", ["-jar", jar, "check", folder], { encoding: "utf8" });
  assert.equal(check.status, 0, check.stdout + check.stderr);
});
