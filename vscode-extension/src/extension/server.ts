import * as vscode from "vscode";
import {
  CloseAction,
  DidChangeConfigurationNotification,
  ErrorAction,
  type Executable,
  LanguageClient,
  type Middleware,
  RevealOutputChannelOn,
} from "vscode-languageclient/node";
import { findJava } from "./java";
import { DOCUMENTS } from "./languages";

const STOP_MILLIS = 2000;

/** Why there is no server, and the buttons that help: each a title and a command's call. */
interface Obstacle {
  text: string;
  remedies: vscode.Command[];
}

const TRUST = { title: "Manage Workspace Trust", command: "workbench.trust.manage" };
const RESTART = { title: "Try Again", command: "hashdl.restartServer" };
const LOG = { title: "Show Log", command: "hashdl.showLog" };
const GET_JAVA = {
  title: "Get Java",
  command: "vscode.open",
  arguments: [vscode.Uri.parse("https://adoptium.net/")],
};
const SET_JAVA = {
  title: "Set Its Path",
  command: "workbench.action.openSettings",
  arguments: ["hashdl.java.home"],
};

const UNTRUSTED: Obstacle = {
  text: "hashdl checks and runs programs only in a trusted workspace.",
  remedies: [TRUST],
};
const STOPPED: Obstacle = {
  text: "The hashdl language server has stopped.",
  remedies: [RESTART, LOG],
};

/** Leaves it to {@link Server} to tell the user of a failure, in words that they can act on. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

/** The window's one language server. It restarts only when the user does something about it. */
export class Server {
  readonly log = vscode.window.createOutputChannel("hashdl", { log: true });
  private readonly status = vscode.languages.createLanguageStatusItem("hashdl.server", DOCUMENTS);
  private started: Promise<LanguageClient | undefined> | undefined;
  private obstacle: Obstacle | undefined;

  constructor(
    private readonly jar: string,
    private readonly middleware: Middleware,
  ) {
    this.status.name = "hashdl";
  }

  start(): Promise<LanguageClient | undefined> {
    return (this.started ??= this.launch());
  }

  /** The running client. If there is none, the user is told why. */
  async require(): Promise<LanguageClient | undefined> {
    const client = await this.start();
    if (!this.obstacle) return client;
    void tell(this.obstacle);
    return undefined;
  }

  /** Does nothing while no document has needed the server. */
  restart(): void {
    if (this.started) this.started = this.stop().then(() => this.launch());
  }

  async settingsChanged(): Promise<void> {
    const client = await this.started;
    if (client?.isRunning()) {
      // Without settings, the server asks for them.
      await client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
    }
  }

  async stop(): Promise<void> {
    const client = await this.started;
    if (client?.isRunning()) {
      await client.dispose(STOP_MILLIS).catch((error: unknown) => this.log.warn(String(error)));
    }
  }

  dispose(): void {
    this.status.dispose();
    this.log.dispose();
  }

  private async launch(): Promise<LanguageClient | undefined> {
    if (!vscode.workspace.isTrusted) {
      this.show(UNTRUSTED);
      return undefined;
    }
    this.show(undefined, "Starting");
    const settings = vscode.workspace.getConfiguration("hashdl.java");
    const search = await findJava(settings.get("home", "").trim(), process.env);
    if ("problem" in search) {
      this.fail({ text: search.problem, remedies: [GET_JAVA, SET_JAVA, RESTART] });
      return undefined;
    }
    this.log.info(`Starting the server with ${search.java}`);
    const client = this.createClient(
      executable(search.java, settings.get("options", []), this.jar),
    );
    try {
      await client.start();
      this.show(undefined);
      return client;
    } catch (error) {
      this.log.error(String(error));
      this.fail(STOPPED);
      return undefined;
    }
  }

  private createClient(command: Executable): LanguageClient {
    return new QuietClient("hashdl", "hashdl", command, {
      documentSelector: DOCUMENTS,
      middleware: this.middleware,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      markdown: { isTrusted: false, supportHtml: false },
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          this.fail(STOPPED);
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
    });
  }

  private fail(obstacle: Obstacle): void {
    if (this.obstacle !== obstacle) void tell(obstacle);
    this.show(obstacle);
  }

  private show(obstacle: Obstacle | undefined, activity?: string): void {
    const { Information, Warning } = vscode.LanguageStatusSeverity;
    this.obstacle = obstacle;
    this.status.text = "hashdl";
    this.status.detail = obstacle?.text ?? activity ?? "Ready";
    this.status.busy = activity !== undefined;
    this.status.severity = obstacle ? Warning : Information;
    this.status.command = obstacle?.remedies[0] ?? LOG;
  }
}

async function tell({ text, remedies }: Obstacle): Promise<void> {
  const chosen = await vscode.window.showErrorMessage(text, ...remedies);
  if (chosen) {
    await vscode.commands.executeCommand(
      chosen.command,
      ...((chosen.arguments ?? []) as unknown[]),
    );
  }
}

function executable(java: string, userOptions: string[], jar: string): Executable {
  // The JVM's own messages would land on standard output, in the protocol.
  const quiet = ["-Xlog:disable", "-XX:+DisplayVMOutputToStderr"];
  // A small young generation is reused early, which makes the first edits quicker.
  const memory = ["-XX:MaxRAMPercentage=50", "-XX:MaxNewSize=192m"];
  // With its usual inlining the optimising compiler falls behind, and a query's first runs stay slow.
  const inlining = ["-XX:MaxInlineLevel=6", "-XX:FreqInlineSize=100", "-XX:InlineSmallCode=600"];
  const env = { ...process.env };
  // On Linux, Java decodes file names by the locale.
  const locale = [env.LC_ALL, env.LC_CTYPE, env.LANG].find(Boolean) ?? "";
  if (process.platform === "linux" && !/utf-?8/i.test(locale)) env.LC_ALL = "C.UTF-8";
  return {
    command: java,
    args: [...quiet, ...memory, ...inlining, ...userOptions, "-jar", jar, "lsp", "--stdio"],
    options: { env },
  };
}
