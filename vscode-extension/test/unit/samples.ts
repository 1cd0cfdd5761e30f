import type { Cell, Picture, Result, Row, ValueType } from "../../src/shared/report";

export function cell(type: ValueType, text: string, more: Partial<Cell> = {}): Cell {
  return { type, text, json: type === "string" ? JSON.stringify(text) : text, rank: 0, ...more };
}

export function result(columns: string[], rows: Row[]): Result {
  return { line: 3, columns, rows, truncated: false, picture: picture([]) };
}

/** Each edge is given as "source target", and is named after its ends. */
export function picture(edges: string[], loneNodes: string[] = []): Picture {
  const element = (id: string) => ({ id, labels: [], properties: [] });
  const ids = new Set([...edges.flatMap((edge) => edge.split(" ")), ...loneNodes]);
  return {
    nodes: [...ids].map(element),
    edges: edges.map((edge) => {
      const [source = "", target = ""] = edge.split(" ");
      return { ...element(source + target), source, target, directed: true };
    }),
    truncated: false,
  };
}
