// Fills dist/ with all that the .vsix takes from elsewhere: bundles, server, grammars and examples.
import { build } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";

const jar = "../language-server/target/hashdl.jar";
if (!fs.existsSync(jar)) {
  process.stderr.write(`${jar} is missing; first run "mvn package" in the repository's root\n`);
  process.exit(1);
}

fs.rmSync("dist", { recursive: true, force: true });
const shared = { bundle: true, minify: true, metafile: true, outdir: "dist", target: "es2023" };
const bundles = await Promise.all([
  build({
    ...shared,
    entryPoints: { extension: "src/extension/main.ts" },
    platform: "node",
    external: ["vscode"],
  }),
  build({ ...shared, entryPoints: { panel: "src/panel/main.ts" } }),
]);

const copies = {
  "dist/hashdl.jar": jar,
  "dist/grammars/hashdl.tmLanguage.json": "../editors/lsp4ij/textmate/hashdl.tmLanguage.json",
  "dist/grammars/isogql.tmLanguage.json": "../editors/lsp4ij/textmate/isogql.tmLanguage.json",
  "dist/hashdl.schema.json": "../editors/hashdl.schema.json",
  "dist/examples": "../test-workspace",
  LICENSE: "../LICENSE",
};
for (const [target, source] of Object.entries(copies)) {
  fs.cpSync(source, target, { recursive: true });
}
fs.writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licences(bundles));

/** The licence of each package that went into a bundle. */
function licences(bundles) {
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
  const folders = inputs.flatMap((file) => file.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  return [...new Set(folders)]
    .sort()
    .flatMap((folder) =>
      fs
        .readdirSync(folder)
        .filter((name) => /^licen[cs]e(\.txt|\.md)?$/i.test(name))
        .map((name) => `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, name))}`),
    )
    .join("\n\n");
}
