import assert from "node:assert/strict";
import { test } from "node:test";
import { nextSort, type Sort, sorted } from "../../src/shared/sort";
import { cell } from "./samples";

const rows = [
  [cell("null", "null", { rank: 3 })],
  [cell("number", "10", { rank: 2 })],
  [cell("number", "9", { rank: 0 })],
  [cell("number", "9.0", { rank: 0 })],
];
const texts = (sort: Sort | undefined) => sorted(rows, sort).map((row) => row[0]?.text);

test("clicks sort up, down and back, with ties in place and nulls last", () => {
  const up = nextSort(undefined, 0);
  const down = nextSort(up, 0);
  assert.deepEqual(texts(up), ["9", "9.0", "10", "null"]);
  assert.deepEqual(texts(down), ["10", "9", "9.0", "null"]);
  assert.deepEqual(texts(nextSort(down, 0)), ["null", "10", "9", "9.0"]);
  assert.deepEqual(nextSort(down, 1), { column: 1, descending: false });
});
