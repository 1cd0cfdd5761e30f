import assert from "node:assert/strict";
import { test } from "node:test";
import { toCsv, toJson } from "../../src/extension/export";
import { cell, result } from "./samples";

const csvOf = (text: string) => toCsv(result(["c"], [[cell("string", text)]])).slice(2, -1);

test("CSV quotes what needs it, and tells an empty text from null", () => {
  const row = [cell("string", 'a "b",\nc'), cell("string", ""), cell("null", "null")];
  assert.equal(toCsv(result(["x", "y,z", "n"], [row])), 'x,"y,z",n\n"a ""b"",\nc","",\n');
});

test("CSV holds no formula, in a value, an id or a head", () => {
  for (const formula of ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "\u200B=1", "＝1"]) {
    assert.equal(csvOf(formula), `'${formula}`);
  }
  assert.equal(csvOf("\r=1"), `"'\r=1"`);
  assert.equal(toCsv(result(["-x"], [[cell("element", "=id")]])), "'-x\n'=id\n");
});

test("CSV leaves numbers as they are", () => {
  assert.equal(csvOf("-12.5"), "-12.5");
  assert.equal(toCsv(result(["n"], [[cell("number", "-1.0E-9")]])), "n\n-1.0E-9\n");
});

test("JSON has the command line's shape, and every digit", () => {
  const json = toJson(
    result(["n", '"'], [[cell("number", "9007199254740993"), cell("string", "é")]]),
  );
  assert.ok(json.includes('[9007199254740993,"é"]'));
  assert.deepEqual(JSON.parse(toJson(result(['"'], []))), {
    results: [{ line: 3, columns: ['"'], truncated: false, rows: [] }],
    diagnostics: [],
  });
});
