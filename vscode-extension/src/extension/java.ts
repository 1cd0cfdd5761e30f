import { execFile } from "node:child_process";
import { readdir } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";

const OLDEST_JAVA = 17;
const PROBE_MILLIS = 60_000;
const EXECUTABLE = process.platform === "win32" ? "java.exe" : "java";

export type JavaSearch = { java: string } | { problem: string };

/**
 * Finds a Java that can run the server. A configured one is the only one tried: falling back would
 * hide a mistake in the setting.
 */
export async function findJava(
  configured: string,
  env: NodeJS.ProcessEnv,
  installFolders = usualInstallFolders(env),
): Promise<JavaSearch> {
  const named = configured.replace(/^~(?=[/\\])/, () => homeFolder(env));
  const candidates = named ? [...inHome(named), named] : await allCandidates(env, installFolders);
  let tooOld: string | undefined;
  // A relative path would start whatever the current folder holds.
  for (const java of new Set(candidates.filter((file) => path.isAbsolute(file)))) {
    const version = await versionOf(java);
    if (version === undefined) continue;
    if (version >= OLDEST_JAVA) return { java };
    tooOld ??= `${java} is Java ${version}`;
  }
  const found =
    tooOld ??
    (configured
      ? `there is none at ${configured}, which hashdl.java.home names`
      : "none was found");
  return { problem: `hashdl needs Java ${OLDEST_JAVA} or newer, but ${found}.` };
}

async function allCandidates(env: NodeJS.ProcessEnv, installFolders: string[]): Promise<string[]> {
  const named = [env.JAVA_HOME, env.JDK_HOME].flatMap((home) => (home ? inHome(home) : []));
  const onPath = (env.PATH ?? "").split(path.delimiter).map((bin) => path.join(bin, EXECUTABLE));
  const installed = (await Promise.all(installFolders.map(newestFirst))).flat().flatMap(inHome);
  return [...named, ...onPath, ...installed];
}

/** The second is the layout of a macOS bundle. */
function inHome(home: string): string[] {
  return ["bin", "Contents/Home/bin"].map((bin) => path.join(home, bin, EXECUTABLE));
}

async function newestFirst(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names
    .filter((name) => /jdk|jre|java|^\d|-\d/i.test(name))
    .sort((a, b) => b.localeCompare(a, "en", { numeric: true }))
    .map((name) => path.join(folder, name));
}

function usualInstallFolders(env: NodeJS.ProcessEnv): string[] {
  const vendors = ["Eclipse Adoptium", "Microsoft", "Java", "Zulu", "Amazon Corretto"];
  const personal = [".sdkman/candidates/java", ".jdks", "Library/Java/JavaVirtualMachines"];
  const system =
    process.platform === "win32"
      ? vendors.map((vendor) => path.join(env.ProgramFiles ?? "C:\\Program Files", vendor))
      : [
          "/usr/lib/jvm",
          "/Library/Java/JavaVirtualMachines",
          "/opt/homebrew/opt",
          "/usr/local/opt",
        ];
  return [...system, ...personal.map((folder) => path.join(homeFolder(env), folder))];
}

function homeFolder(env: NodeJS.ProcessEnv): string {
  return env.HOME ?? env.USERPROFILE ?? "";
}

/** The major version, or nothing if the file is no working Java. Java 8 calls itself 1.8. */
async function versionOf(java: string): Promise<number | undefined> {
  try {
    const options = { timeout: PROBE_MILLIS, windowsHide: true };
    const { stdout, stderr } = await promisify(execFile)(java, ["-version"], options);
    const major = / version "(?:1\.)?(\d+)/.exec(stderr + stdout)?.[1];
    return major === undefined ? undefined : Number(major);
  } catch {
    return undefined;
  }
}
