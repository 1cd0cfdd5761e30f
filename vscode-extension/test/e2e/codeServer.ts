import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";

const INSTALLED = process.env.HASHDL_VSCODE ?? path.join(os.homedir(), ".cache/hashdl/vscode");
const ENTRY = path.join(INSTALLED, "node_modules/code-server/out/node/entry.js");

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.tips.enabled": false,
  "editor.guides.indentation": false,
  "editor.occurrencesHighlight": "off",
  "workbench.layoutControl.enabled": false,
  "workbench.editor.enablePreview": false,
  "window.title": "${rootName}",
  "window.commandCenter": false,
  "chat.commandCenter.enabled": false,
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.fontSize": 13,
  "editor.inlayHints.fontSize": 11,
  "editor.renderLineHighlight": "none",
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingQuotes": "never",
  "editor.autoSurround": "never",
  "editor.quickSuggestions": { other: "off" },
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
};

/** A real VS Code on a loopback port, with a profile of its own and the packaged extension. */
export class CodeServer {
  private constructor(
    private readonly child: ChildProcess,
    readonly url: string,
  ) {}

  static async start(profile: string, ...flags: string[]): Promise<CodeServer> {
    if (!fs.existsSync(ENTRY)) throw new Error(`first run .ci/install-vscode ${INSTALLED}`);
    const within = (name: string) => path.join(profile, name);
    fs.mkdirSync(within("data/User"), { recursive: true });
    fs.writeFileSync(within("data/User/settings.json"), JSON.stringify(SETTINGS));
    fs.writeFileSync(within("config.yaml"), "auth: none\n");
    const command = [
      ENTRY,
      ...["--config", within("config.yaml")],
      ...["--user-data-dir", within("data")],
      ...["--extensions-dir", within("extensions")],
    ];
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: within("share") };
    const install = ["--install-extension", path.resolve("hashdl.vsix")];
    await promisify(execFile)(process.execPath, [...command, ...install], { env });

    const serve = ["--bind-addr", "127.0.0.1:0", ...flags];
    const offline = ["--disable-telemetry", "--disable-update-check", "--disable-proxy"];
    // In a process group of its own, so that stop() also ends the extension host and Java.
    const child = spawn(process.execPath, [...command, ...serve, ...offline], {
      env,
      detached: true,
    });
    process.once("exit", () => end(child));
    return new CodeServer(child, await addressOf(child));
  }

  async stop(): Promise<void> {
    if (end(this.child)) await once(this.child, "exit");
  }
}

/** Tells whether the process was still running. */
function end({ pid, exitCode, signalCode }: ChildProcess): boolean {
  return (
    pid !== undefined && exitCode === null && signalCode === null && process.kill(-pid, "SIGKILL")
  );
}

function addressOf(child: ChildProcess): Promise<string> {
  let output = "";
  return new Promise((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (address) resolve(address);
    };
    child.stdout?.on("data", read);
    child.stderr?.on("data", read);
    child.on("exit", () => reject(new Error(`code-server has ended:\n${output}`)));
  });
}
