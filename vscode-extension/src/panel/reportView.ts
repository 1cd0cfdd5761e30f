import type { ExportFormat, FromPanel, PanelState } from "../shared/messages";
import type { Failure, Report, Result, Row, Stage } from "../shared/report";
import { button, fill, h } from "./dom";
import { excerpt, idsIn } from "./excerpt";
import type { PictureView } from "./pictureView";
import { TableView } from "./tableView";
import { duration, number } from "./wording";

/** What the picture shows, besides the index of a stage. */
const ROWS = "rows";
const NOTHING = "nothing";

/** A finished run: a tab for each result, its table, and a picture of its rows or of a stage. */
export class ReportView {
  private readonly report: Report;
  private readonly tabs: HTMLElement[];
  private readonly subject = h("select", { onchange: () => this.draw() });
  private readonly staleNote = h("span", { className: "warning" }, "Edited since this run");
  private readonly panes = h("main");
  private table: TableView | undefined;
  private current = 0;
  /** Whether the rows of the page are too many to draw, so that a selected one is drawn alone. */
  private crowded = false;

  constructor(
    root: HTMLElement,
    state: Extract<PanelState, { kind: "report" }>,
    private readonly picture: PictureView,
    private readonly post: (message: FromPanel) => void,
  ) {
    const { results, errors } = (this.report = state.report);
    this.staleNote.hidden = !state.stale;
    this.tabs = results.map((result, index) => tab(result, () => this.open(index)));
    const origin = `${state.file} · ${duration(state.millis)}`;
    const header = h(
      "header",
      {},
      h("nav", { role: "tablist", ariaLabel: "Results" }, ...this.tabs),
      this.staleNote,
      h("span", { className: "origin" }, origin),
      h("label", {}, "Picture", this.subject),
      this.exportButton("csv"),
      this.exportButton("json"),
    );
    const failures =
      errors.length > 0 && h("ul", { className: "errors" }, ...errors.map((each) => failure(each)));
    if (results.length > 0) {
      fill(root, header, failures, this.panes);
      this.open(0);
    } else {
      fill(root, failures || h("p", { className: "notice" }, "The run has no rows to show."));
    }
  }

  markStale(): void {
    this.staleNote.hidden = false;
  }

  private exportButton(format: ExportFormat): HTMLElement {
    const name = format.toUpperCase();
    return button(name, `Export all rows as ${name}`, () =>
      this.post({ kind: "export", format, result: this.current, sort: this.table?.sort }),
    );
  }

  private open(index: number): void {
    const result = this.report.results[index];
    if (!result) return;
    this.current = index;
    this.tabs.forEach((each, at) => (each.ariaSelected = String(at === index)));
    this.table = new TableView(result, {
      pageChanged: () => (this.subject.value === ROWS ? this.draw() : this.picture.mark([])),
      selected: (row, id) => this.select(row, id),
      raiseLimit: () => this.post({ kind: "raiseLimit" }),
    });
    this.offerSubjects(result);
    fill(this.panes, this.table.element, this.picture.element);
    this.draw();
  }

  /** Starts with the rows if they hold elements, or else with the graph that was built for them. */
  private offerSubjects(result: Result): void {
    const { stages } = this.report;
    const hasElements = result.picture.nodes.length > 0;
    const built = stages.findLastIndex(({ line }) => line !== undefined && line <= result.line);
    fill(
      this.subject,
      h("option", { value: ROWS, disabled: !hasElements }, "These rows"),
      ...stages.map((stage, at) => h("option", { value: String(at) }, stageTitle(stage, stages))),
      h("option", { value: NOTHING }, "None"),
    );
    this.subject.value = hasElements ? ROWS : built >= 0 ? String(built) : NOTHING;
  }

  private draw(only?: Row): void {
    const result = this.report.results[this.current];
    const stage = this.report.stages[Number(this.subject.value)];
    this.picture.element.hidden = this.subject.value === NOTHING;
    this.crowded = false;
    if (stage) {
      this.picture.show(stage.picture, stage);
    } else if (this.subject.value === ROWS && result && this.table) {
      const part = excerpt(result.picture, only ? [only] : this.table.pageRows());
      this.crowded = part.truncated || only !== undefined;
      this.picture.show(part);
    } else {
      this.picture.clear();
    }
  }

  private select(row: Row | undefined, id: string | undefined): void {
    if (this.crowded) this.draw(row);
    this.picture.mark(row ? idsIn(row) : [], id);
  }
}

function tab({ line, rows, truncated }: Result, open: () => void): HTMLElement {
  const size = h("span", { className: "badge" }, number(rows.length) + (truncated ? "+" : ""));
  return h("button", { role: "tab", onclick: open }, `Line ${line} `, size);
}

function stageTitle(stage: Stage, all: Stage[]): string {
  if (stage.line !== undefined) return `Graph after line ${stage.line}`;
  const inputs = all.filter(({ line }) => line === undefined);
  return inputs.length > 1 ? `Input graph ${inputs.indexOf(stage) + 1}` : "Input graph";
}

function failure({ file, line, code, message }: Failure): HTMLElement {
  const place = h("span", { className: "origin" }, `${file}, line ${line}`);
  const words = message.split(/`([^`]+)`/).map((part, at) => (at % 2 ? h("code", {}, part) : part));
  return h("li", {}, h("strong", {}, code), " ", place, h("div", {}, ...words));
}
