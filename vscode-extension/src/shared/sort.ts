import type { Row } from "./report";

export interface Sort {
  column: number;
  descending: boolean;
}

/** Equal rows keep their order, and nulls come last in both directions. */
export function sorted(rows: Row[], sort: Sort | undefined): Row[] {
  if (!sort) return rows;
  const key = (row: Row) => {
    const cell = row[sort.column];
    if (!cell || cell.type === "null") return rows.length;
    return sort.descending ? -cell.rank : cell.rank;
  };
  return rows.toSorted((a, b) => key(a) - key(b));
}

/** What a click on a column's head leads to: ascending, descending, and then the query's order. */
export function nextSort(sort: Sort | undefined, column: number): Sort | undefined {
  if (sort?.column !== column) return { column, descending: false };
  return sort.descending ? undefined : { column, descending: true };
}
