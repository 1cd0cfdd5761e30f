import type { Cell, Result } from "../shared/report";

/** Spreadsheets may skip leading space, and take the full-width signs for the plain ones. */
const FORMULA = /^(?:[\t\r\n]|[\s\p{Z}\p{Cf}]*[-=+@－＝＋＠])/u;

/** A header and the rows, as `hashdl run --format csv` writes them. */
export function toCsv({ columns, rows }: Result): string {
  const records = [columns.map(textField), ...rows.map((row) => row.map(field))];
  return records.map((fields) => fields.join(",") + "\n").join("");
}

function field(cell: Cell): string {
  if (cell.type === "null") return "";
  return cell.type === "number" ? cell.text : textField(cell.text);
}

/** Text that a spreadsheet would run as a formula gets an apostrophe, which makes it text. */
function textField(text: string): string {
  const formula = FORMULA.test(text) && !/^[-+]\d+(\.\d+)?$/.test(text);
  const inert = formula ? `'${text}` : text;
  return inert === "" || /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One result in the shape of `hashdl run --format json`. */
export function toJson({ line, columns, truncated, rows }: Result): string {
  const head = `"line":${line},"columns":${JSON.stringify(columns)},"truncated":${String(truncated)}`;
  const body = rows.map((row) => `\n  [${row.map((cell) => cell.json).join(",")}]`).join(",");
  return `{"results":[\n {${head},"rows":[${body}]}],\n"diagnostics":[]}\n`;
}
