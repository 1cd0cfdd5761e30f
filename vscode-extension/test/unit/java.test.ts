import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { findJava } from "../../src/extension/java";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "hashdl java "));
after(() => fs.rmSync(root, { recursive: true }));

function install(folder: string, version: string) {
  const home = path.join(root, folder);
  const bin = path.join(home, "bin");
  const java = path.join(bin, "java");
  fs.mkdirSync(bin, { recursive: true });
  fs.writeFileSync(java, `#!/bin/sh\necho 'openjdk version "${version}" 2025-04-15' >&2\n`, {
    mode: 0o755,
  });
  return { home, bin, java };
}

const eight = install("jvm/jdk-8", "1.8.0_392");
const seventeen = install("jvm/jdk-17", "17.0.15");
const early = install("jvm/jdk-25", "25-ea");

test("JAVA_HOME comes before the PATH, unless it is too old or wrong", async () => {
  const withHome = (JAVA_HOME: string) => findJava("", { JAVA_HOME, PATH: early.bin }, []);
  assert.deepEqual(await withHome(seventeen.home), { java: seventeen.java });
  assert.deepEqual(await withHome(eight.home), { java: early.java });
  assert.deepEqual(await withHome(path.join(root, "gone")), { java: early.java });
});

test("the usual folders come last, the newest first, macOS bundles too", async () => {
  assert.deepEqual(await findJava("", {}, [path.join(root, "jvm")]), { java: early.java });
  const { java } = install("mac/temurin-21.jdk/Contents/Home", "21.0.2");
  assert.deepEqual(await findJava("", {}, [path.join(root, "mac")]), { java });
});

test("the setting may name a home, one below ~, or the program", async () => {
  for (const setting of [seventeen.home, "~/jvm/jdk-17", seventeen.java, "~/jvm/jdk-17/bin/java"]) {
    const found = await findJava(setting, { HOME: root, JAVA_HOME: early.home }, []);
    assert.deepEqual(found, { java: seventeen.java });
  }
});

test("a problem names its cause, and a wrong setting is not passed over", async () => {
  const needs = (cause: string) => ({ problem: `hashdl needs Java 17 or newer, but ${cause}.` });
  const env = { JAVA_HOME: seventeen.home };
  assert.deepEqual(await findJava("", {}, []), needs("none was found"));
  assert.deepEqual(await findJava(eight.home, env, []), needs(`${eight.java} is Java 8`));
  assert.deepEqual(
    await findJava(root, env, []),
    needs(`there is none at ${root}, which hashdl.java.home names`),
  );
});

test("a relative folder on the PATH is not searched", async () => {
  assert.ok("problem" in (await findJava("", { PATH: path.relative(".", seventeen.bin) }, [])));
});
