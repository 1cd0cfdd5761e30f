import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import {
  type Browser,
  chromium,
  type FrameLocator,
  type Locator,
  type Page,
} from "playwright-core";
import { CodeServer } from "./codeServer";

const PATIENCE_MILLIS = Number(process.env.HASHDL_PATIENCE ?? 180) * 1000;
const POLL_MILLIS = 100;
/** How long one try of a repeated action may wait for its effect. */
export const ONE_TRY = { timeout: 5000 };

/** Repeats a check, or an action that does no harm when repeated, until it passes. */
export async function eventually(attempt: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE_MILLIS;
  for (;;) {
    try {
      await attempt();
      return;
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
      await setTimeout(POLL_MILLIS);
    }
  }
}

/** Waits until the elements have exactly these texts. */
export function expectTexts(elements: Locator, texts: string[]): Promise<void> {
  return eventually(async () => assert.deepEqual(await elements.allTextContents(), texts));
}

/** A window of VS Code on a copy of test-workspace, driven as a user would. */
export class Workbench {
  private readonly scratch = fs.mkdtempSync(path.join(os.tmpdir(), "hashdl-vscode-"));
  private server: CodeServer | undefined;
  private browser: Browser | undefined;
  readonly folder = path.join(this.scratch, "examples");
  /** What the browser has refused because of a content security policy. */
  readonly violations: string[] = [];
  page!: Page;

  /** The window lasts for the tests of the calling file. */
  constructor(files: Record<string, string>, ...flags: string[]) {
    before(() => this.start(files, flags));
    after(async () => {
      await this.browser?.close();
      await this.server?.stop();
      fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 10 });
    });
  }

  private async start(files: Record<string, string>, flags: string[]): Promise<void> {
    fs.cpSync("../test-workspace", this.folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
      fs.writeFileSync(path.join(this.folder, name), text);
    }
    this.server = await CodeServer.start(path.join(this.scratch, "profile"), ...flags);
    this.browser = await chromium.launch({
      executablePath: onPath("chromium"),
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-gpu"],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1400, height: 800 } });
    this.page.setDefaultTimeout(PATIENCE_MILLIS);
    this.page.on("console", (message) => {
      if (/Content Security Policy/.test(message.text())) this.violations.push(message.text());
    });
    await this.page.goto(`${this.server.url}/?folder=${encodeURIComponent(this.folder)}`);
    await this.page.getByRole("treeitem", { name: "mistakes.hashdl" }).waitFor();
  }

  /** Declares a test that leaves a screenshot if it fails. */
  test(name: string, steps: () => Promise<void>): void {
    test(name, async () => {
      try {
        await steps();
      } catch (failure) {
        await this.screenshot(`failed-${name.replace(/\W+/g, "-")}`);
        throw failure;
      }
    });
  }

  get editor(): Locator {
    return this.page
      .locator(".editor-group-container.active .editor-instance .monaco-editor")
      .first();
  }

  get panel(): FrameLocator {
    return this.page
      .frameLocator("iframe.webview[src*='purpose=webviewView']")
      .frameLocator("#active-frame");
  }

  /** The editor's line with this text, in which hints count too. */
  line(text: string): Locator {
    return this.editor.locator(".view-line", { hasText: text });
  }

  lens(title: string): Locator {
    return this.editor.locator(".codelens-decoration a", { hasText: title });
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-toast", { hasText: text }).first();
  }

  async open(file: string): Promise<void> {
    await this.pick(file, path.basename(file));
    await this.editor.and(this.page.locator(`.focused[data-uri$="/${file}"]`)).waitFor();
  }

  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.pick(`:${line}:${column}`, `line ${line} and character ${column}`);
    await this.page
      .locator(".statusbar")
      .getByText(`Ln ${line}, Col ${column}`, { exact: true })
      .waitFor();
    await this.editor.and(this.page.locator(".focused")).waitFor();
  }

  /** Types into Quick Open, and takes the first entry once it is the wanted one. */
  private async pick(typed: string, entry: string): Promise<void> {
    const widget = this.page.locator(".quick-input-widget");
    // Keys that are pressed in a webview reach the workbench only some time later.
    if (await this.page.evaluate(() => document.activeElement instanceof HTMLIFrameElement)) {
      await this.page.locator("footer.statusbar").focus();
    }
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await widget.locator("input[type=text]").fill(typed, ONE_TRY);
      await widget.locator(".monaco-list-row.focused", { hasText: entry }).waitFor(ONE_TRY);
    });
    await this.page.keyboard.press("Enter");
  }

  /** Takes an entry from the list that a command has opened. */
  async choose(placeholder: string, entry: string): Promise<void> {
    await this.page.getByPlaceholder(placeholder).fill(entry);
    await this.page
      .locator(".quick-input-widget .monaco-list-row.focused", { hasText: entry })
      .waitFor();
    await this.page.keyboard.press("Enter");
  }

  /** Asks for the hover at a place until it has some text, and returns it. */
  async hover(line: number, column: number, text: string): Promise<Locator> {
    const hover = this.page.locator(".monaco-hover:visible", { hasText: text });
    await eventually(async () => {
      await this.goTo(line, column);
      await this.command("Show or Focus Hover");
      await hover.waitFor(ONE_TRY);
    });
    return hover;
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `test-output/${name}.png`, animations: "disabled" });
  }
}

function onPath(program: string): string {
  const found = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => path.join(folder, program))
    .find((file) => fs.existsSync(file));
  assert.ok(found, `${program} is not on the PATH`);
  return found;
}
