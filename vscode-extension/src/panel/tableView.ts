import type { Cell, Result, Row } from "../shared/report";
import { nextSort, type Sort, sorted } from "../shared/sort";
import { button, type Child, fill, h } from "./dom";
import { count, number, shortened } from "./wording";

const PAGE_SIZE = 100;
const LONGEST_CELL = 300;
const LONGEST_TOOLTIP = 5000;
const CLICKABLE_IN_A_CELL = 50;

export interface TableListener {
  pageChanged(): void;
  /** `id` is the element in the row that was clicked, if any. */
  selected(row: Row | undefined, id?: string): void;
  raiseLimit(): void;
}

/** One result as a table. Only the current page is in the document, however many rows there are. */
export class TableView {
  private readonly heads: HTMLElement[];
  private readonly body = h("tbody");
  private readonly scroller: HTMLElement;
  private readonly range = h("span", { className: "range" });
  private readonly first = button("«", "First page", () => this.turnTo(0));
  private readonly previous = button("‹", "Previous page", () => this.turnTo(this.page - 1));
  private readonly next = button("›", "Next page", () => this.turnTo(this.page + 1));
  private readonly last = button("»", "Last page", () => this.turnTo(this.lastPage));
  private readonly lastPage: number;
  readonly element: HTMLElement;
  sort: Sort | undefined;
  private rows: Row[];
  private page = 0;

  constructor(
    private readonly result: Result,
    private readonly listener: TableListener,
  ) {
    this.rows = result.rows;
    this.lastPage = Math.max(0, Math.ceil(result.rows.length / PAGE_SIZE) - 1);
    this.heads = result.columns.map((name, column) =>
      h(
        "th",
        { scope: "col", className: isNumeric(result, column) ? "numeric" : "" },
        button(name, "Sort by this column", () => this.sortBy(column)),
      ),
    );
    const table = h("table", {}, h("thead", {}, h("tr", {}, h("td"), ...this.heads)), this.body);
    this.scroller = h("div", { className: "scroller" }, table);
    this.element = h("section", { className: "table" }, this.scroller, this.footer());
    this.render();
  }

  pageRows(): Row[] {
    return this.rows.slice(this.page * PAGE_SIZE, (this.page + 1) * PAGE_SIZE);
  }

  private footer(): HTMLElement {
    const pager =
      this.lastPage > 0
        ? [this.first, this.previous, this.range, this.next, this.last]
        : [this.range];
    const cut = button("Cut off", "More rows exist. Click to raise the limit.", () =>
      this.listener.raiseLimit(),
    );
    cut.className = "warning";
    return h("footer", {}, ...pager, this.result.truncated && cut);
  }

  private sortBy(column: number): void {
    this.sort = nextSort(this.sort, column);
    this.rows = sorted(this.result.rows, this.sort);
    const direction = this.sort?.descending ? "descending" : "ascending";
    this.heads.forEach((head, at) => (head.ariaSort = at === this.sort?.column ? direction : null));
    this.turnTo(0);
  }

  private turnTo(page: number): void {
    this.page = page;
    this.render();
    this.scroller.scrollTop = 0;
    this.listener.pageChanged();
  }

  private render(): void {
    const start = this.page * PAGE_SIZE;
    const rows = this.pageRows();
    const total = count(this.rows.length, "row");
    fill(this.body, ...rows.map((row, at) => this.line(row, start + at + 1)));
    this.range.textContent =
      this.lastPage > 0 ? `${number(start + 1)}–${number(start + rows.length)} of ${total}` : total;
    this.first.disabled = this.previous.disabled = this.page === 0;
    this.next.disabled = this.last.disabled = this.page === this.lastPage;
  }

  private line(row: Row, place: number): HTMLElement {
    const line = h(
      "tr",
      { tabIndex: place % PAGE_SIZE === 1 ? 0 : -1 },
      h("th", { scope: "row" }, String(place)),
      ...row.map(cellOf),
    );
    line.onclick = ({ target }) => this.select(line, row, (target as HTMLElement).dataset.id);
    line.onkeydown = (event) => {
      if (event.key === "Enter") line.click();
      const step = { ArrowDown: line.nextElementSibling, ArrowUp: line.previousElementSibling };
      const neighbour =
        event.key === "ArrowDown" || event.key === "ArrowUp" ? step[event.key] : null;
      if (neighbour instanceof HTMLElement) {
        event.preventDefault();
        neighbour.focus();
        neighbour.click();
      }
    };
    return line;
  }

  /** A second click on a row lets go of it. */
  private select(line: HTMLElement, row: Row, id: string | undefined): void {
    const chosen = id !== undefined || line.ariaCurrent === null;
    this.body.querySelector("[aria-current]")?.removeAttribute("aria-current");
    line.ariaCurrent = chosen ? "true" : null;
    this.listener.selected(chosen ? row : undefined, id);
  }
}

function isNumeric({ rows }: Result, column: number): boolean {
  return rows.find((row) => row[column]?.type !== "null")?.[column]?.type === "number";
}

function cellOf(cell: Cell): HTMLElement {
  const title = shortened(cell.text, LONGEST_TOOLTIP);
  return h("td", { className: cell.type, title }, ...content(cell));
}

/** The cell's text, in which each element can be clicked. */
function content({ text, type, ids = [] }: Cell): Child[] {
  const shown = shortened(text, LONGEST_CELL);
  const parts: Child[] = [];
  let done = 0;
  for (const id of ids.slice(0, CLICKABLE_IN_A_CELL)) {
    const at = type === "element" ? 0 : indexOfItem(shown, id, done);
    if (at < 0) break;
    const link = h("span", { className: "id" }, shown.slice(at, at + id.length));
    link.dataset.id = id;
    parts.push(shown.slice(done, at), link);
    done = at + id.length;
  }
  return [...parts, shown.slice(done)];
}

/** Where an id stands as a whole item of a list, a path or a record. */
function indexOfItem(text: string, id: string, from: number): number {
  const escaped = id.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const item = new RegExp(`(?<=[[( ])${escaped}(?=[,)\\]}])`, "g");
  item.lastIndex = from;
  return item.exec(text)?.index ?? -1;
}
