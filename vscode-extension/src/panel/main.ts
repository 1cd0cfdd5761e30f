import type { FromPanel, ToPanel } from "../shared/messages";
import { button, fill, h } from "./dom";
import { PictureView } from "./pictureView";
import { ReportView } from "./reportView";

const host = acquireVsCodeApi();
const root = document.body.appendChild(h("div", { className: "panel" }));
const picture = new PictureView();
let report: ReportView | undefined;

function post(message: FromPanel): void {
  host.postMessage(message);
}

// One button for the whole run, so that news of its progress cannot swallow a click.
const activity = h("span", { role: "status" });
const cancel = button("Cancel", "Stop the run", () => post({ kind: "cancel" }));
const running = h("p", { className: "notice running" }, activity, cancel);

window.addEventListener("message", ({ data: message }: MessageEvent<ToPanel>) => {
  switch (message.kind) {
    case "stale":
      report?.markStale();
      break;
    case "report":
      report = new ReportView(root, message, picture, post);
      break;
    case "running":
      activity.textContent = message.text;
      if (!running.isConnected) replaceReport(running);
      break;
    case "notice":
      replaceReport(h("p", { className: "notice", role: "status" }, message.text));
  }
});

function replaceReport(content: HTMLElement): void {
  report = undefined;
  picture.clear();
  fill(root, content);
}

post({ kind: "ready" });
